// An OPC UA client that shares no code with millrig. Its one argument is a folder for its keys.
const path = require("node:path");
const ua = require("node-opcua-client");
const { OPCUACertificateManager, standardUnits } = require("node-opcua");
const { obey } = require("./orders");

const { AttributeIds, DataType, TimestampsToReturn } = ua;
const NAMESPACE = "urn:millrig";

let client;
let session;
let namespace;
let notified = {};

const nodeOf = (signal) => `ns=${namespace};s=${signal}`;
const wide = (type) => type === DataType.Int64 || type === DataType.UInt64;
const plain = ({ dataType, value }) => (wide(dataType) ? value[0] * 2 ** 32 + value[1] : value);

const shown = (dataValue) => ({
  value: plain(dataValue.value),
  type: DataType[dataValue.value.dataType],
  status: dataValue.statusCode.name,
  time: dataValue.sourceTimestamp?.getTime(),
});

async function disconnect() {
  await session?.close().catch(() => {});
  await client?.disconnect();
  session = client = undefined;
}

async function connect({ url, mode = "None", policy = "None", user, password, keys = "own" }) {
  await disconnect();
  client = ua.OPCUAClient.create({
    applicationName: keys,
    securityMode: ua.MessageSecurityMode[mode],
    securityPolicy: ua.SecurityPolicy[policy],
    connectionStrategy: { maxRetry: 0 },
    clientCertificateManager: new OPCUACertificateManager({
      rootFolder: path.join(process.argv[2], keys),
      automaticallyAcceptUnknownCertificate: true,
    }),
  });
  await client.connect(url);
  session = await client.createSession(
    user ? { type: ua.UserTokenType.UserName, userName: user, password } : undefined,
  );
  namespace = (await session.readNamespaceArray()).indexOf(NAMESPACE);
}

async function endpoints({ url }) {
  const asker = ua.OPCUAClient.create({
    connectionStrategy: { maxRetry: 0 },
    clientCertificateManager: new OPCUACertificateManager({
      rootFolder: path.join(process.argv[2], "own"),
    }),
    applicationName: "own",
  });
  await asker.connect(url);
  const offered = await asker.getEndpoints();
  await asker.disconnect();
  return offered.map((endpoint) => ({
    url: endpoint.endpointUrl,
    mode: ua.MessageSecurityMode[endpoint.securityMode],
  }));
}

const readValues = (signals) =>
  session.read(signals.map((signal) => ({ nodeId: nodeOf(signal) })));

async function read({ signals }) {
  return (await readValues(signals)).map(shown);
}

/** Counts the Reads in which step, time and heartbeat, or their timestamps, disagree. */
async function countTorn({ reads, stepMillis }) {
  const signals = ["sim.step", "sim.time", "sim.heartbeat", "sim.step"];
  const steps = new Set();
  let started = 0;
  let torn = 0;
  const reader = async () => {
    while (started++ < reads) {
      const [step, time, heartbeat, again] = (await readValues(signals)).map(shown);
      steps.add(step.value);
      const whole =
        step.value === again.value &&
        step.value === Math.round((time.value * 1000) / stepMillis) &&
        step.value % 65536 === heartbeat.value &&
        step.time === again.time;
      torn += whole ? 0 : 1;
    }
  };
  await Promise.all(Array.from({ length: 8 }, reader));
  return { torn, steps: steps.size };
}

async function write({ values }) {
  const statuses = await session.write(
    values.map(({ signal, type, value, status = "Good" }) => ({
      nodeId: nodeOf(signal),
      attributeId: AttributeIds.Value,
      value: {
        statusCode: ua.StatusCodes[status],
        value: {
          dataType: DataType[type],
          arrayType: ua.VariantArrayType[Array.isArray(value) ? "Array" : "Scalar"],
          // JSON has no NaN or Infinity.
          value: typeof value === "string" && type !== "String" ? Number(value) : value,
        },
      },
    })),
  );
  return statuses.map((status) => status.name);
}

async function subscribe({ signals, sampling, publishing }) {
  const subscription = await session.createSubscription2({
    requestedPublishingInterval: publishing,
    requestedMaxKeepAliveCount: 200,
    requestedLifetimeCount: 60000,
    publishingEnabled: true,
  });
  const values = Object.fromEntries(signals.map((signal) => [signal, []]));
  notified = values;
  const group = ua.ClientMonitoredItemGroup.create(
    subscription,
    signals.map((signal) => ({ nodeId: nodeOf(signal), attributeId: AttributeIds.Value })),
    { samplingInterval: sampling, queueSize: 2000 },
    TimestampsToReturn.Both,
  );
  group.on("changed", (item, value, index) => values[signals[index]].push(shown(value)));
  await new Promise((resolve, reject) => group.on("initialized", resolve).on("terminated", reject));
  return {
    publishing: subscription.publishingInterval,
    sampling: group.monitoredItems[0].result.revisedSamplingInterval,
  };
}

/** Follows browse names down from Objects, and tells what is there. */
async function browse({ names }) {
  const below = async (nodeId) =>
    (await session.browse({ nodeId, referenceTypeId: "HierarchicalReferences", includeSubtypes: true, resultMask: 63 })).references;
  let node = { nodeId: "ObjectsFolder" };
  for (const name of names) {
    node = (await below(node.nodeId)).find((child) => child.browseName.name === name);
  }
  const attribute = async (nodeId, attributeId) =>
    (await session.read({ nodeId, attributeId })).value.value;
  const children = {};
  for (const child of await below(node.nodeId)) {
    children[child.browseName.name] = await attribute(child.nodeId, AttributeIds.Value);
  }
  return {
    children,
    access: await attribute(node.nodeId, AttributeIds.AccessLevel),
    fastest: await attribute(node.nodeId, AttributeIds.MinimumSamplingInterval),
  };
}

obey({
  connect,
  disconnect,
  endpoints,
  read,
  countTorn,
  write,
  subscribe,
  browse,
  notified: () => notified,
  unitId: ({ name }) => standardUnits[name].unitId,
});
