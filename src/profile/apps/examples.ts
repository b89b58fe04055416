/** Queries to start from in the user's console. Each is named by the key `console_example_ID`. */
export const EXAMPLES = {
  profile: `SELECT ?property ?value {
  <#me> ?property ?value
  FILTER (?property != foaf:knows && !isBlank(?value))
}`,
  people: `SELECT ?name ?trust (GROUP_CONCAT(?fact; separator=", ") AS ?facts) {
  <#me> foaf:knows ?person .
  ?person foaf:name ?name ; hr:trust ?trust .
  OPTIONAL { ?person hr:fact ?fact }
}
GROUP BY ?person ?name ?trust
ORDER BY ?name`,
  stored: `SELECT ?property ?value ?creator ?confidence {
  ?statement ums:predicate ?property ; ums:object ?value ;
    ums:creator ?creator ; ums:deleted false .
  OPTIONAL { ?statement ums:confidence ?confidence }
}`,
  gets: `SELECT (COALESCE(?name, ?reader) AS ?who) ?kind ?value {
  ?reader hr:gets [ hr:kind ?kind ; hr:value ?value ] .
  OPTIONAL { ?reader foaf:name ?name }
}
ORDER BY ?kind ?who`,
  rules: `SELECT ?reader ?property ?value {
  ?reader hr:mayRead [ rdf:predicate ?property ; rdf:object ?value ]
}
ORDER BY ?reader ?property`,
};
