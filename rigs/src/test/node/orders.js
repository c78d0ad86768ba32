// A test steers a peer by one JSON object a line on standard input, and gets one line in answer.
const readline = require("node:readline");

// node-opcua logs to standard output, so answers are marked.
const answer = (body) => process.stdout.write(`\nanswer ${JSON.stringify(body)}\n`);

/** Runs orders such as {"do": "read", ...} one after another, until the input ends. */
async function obey(handlers) {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const order = JSON.parse(line);
    try {
      answer({ result: (await handlers[order.do](order)) ?? null });
    } catch (error) {
      answer({ error: String(error.message) });
    }
  }
  process.exit(0);
}

module.exports = { obey };
