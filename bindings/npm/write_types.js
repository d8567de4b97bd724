// Writes package/formats.d.ts from the JSON Schemas, so that the types never fall behind the files.
import {readFileSync, writeFileSync} from 'node:fs';

/** @param {string} name */
const capitalised = name => name.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());

/**
 * @param {any} schema
 * @param {string} root the name of the file's own type
 * @returns {string}
 */
function typeOf(schema, root, indent = '') {
  if (schema.$ref) return root + capitalised(schema.$ref.split('/').pop());
  if ('const' in schema) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map(JSON.stringify).join(' | ');
  if (['integer', 'number'].includes(schema.type)) return 'number';
  if (['string', 'boolean'].includes(schema.type)) return schema.type;
  if (schema.type === 'array' && schema.items) return `Array<${typeOf(schema.items, root, indent)}>`;
  if (schema.type !== 'object') throw new Error(`no type is known for ${JSON.stringify(schema)}`);
  if (!schema.properties) return 'object';
  const fields = Object.entries(schema.properties).map(([name, field]) =>
    `${indent}  ${name}${schema.required?.includes(name) ? '' : '?'}: ${typeOf(field, root, `${indent}  `)};\n`);
  return `{\n${fields.join('')}${indent}}`;
}

let types = '// Written by write_types.js. docs/formats.md explains each field.\n';
for (const name of ['problem', 'layout']) {
  const schema = JSON.parse(readFileSync(new URL(`../../schemas/${name}.schema.json`, import.meta.url), 'utf8'));
  const root = capitalised(name);
  // The schema also admits other solvers' layouts, which may say less than the engine's.
  if (name === 'layout') {
    schema.required = ['format', 'version', 'algorithm', 'status', 'lower_bound', 'lines', 'floats', 'stats'];
    for (const placed of [schema.$defs.line, schema.$defs.float]) placed.required.push('box');
  }
  types += `\nexport type ${root} = ${typeOf(schema, root)};\n`;
  for (const [part, definition] of Object.entries(schema.$defs)) {
    types += `\nexport type ${root}${capitalised(part)} = ${typeOf(definition, root)};\n`;
  }
}
writeFileSync(new URL('package/formats.d.ts', import.meta.url), types);
