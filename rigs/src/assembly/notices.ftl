millrig ships the libraries below in lib/, unchanged. Each is under the licence that its makers name.
Licence and notice texts that a library carries are inside its jar; its source is at the address given,
and is published with the jar under the same Maven coordinates.

<#list dependencyMap as entry><#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
    <#list entry.getValue() as licence>${licence}<#sep>; </#list>
    ${library.url!""}
</#list>
