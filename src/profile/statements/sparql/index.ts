/** All that needs the SPARQL parser or the engine. It is only ever loaded with `import()`. */
export { runQueries } from './engine.ts';
export { expand } from './expand.ts';
export { simplify } from './patterns.ts';
export { parseQuery, printQuery } from './syntax.ts';
export { patternsOf, touched } from './touched.ts';
