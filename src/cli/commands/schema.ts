import { z } from 'zod';
import { experimentSchema } from '../../experiments/planning/json-schema.js';
import { instanceSchema } from '../../formats/json/instance-schema.js';
import { InputError, unknownName } from '../../model/errors.js';
import { defineCommand } from '../command.js';
import { print } from '../output.js';

const SCHEMAS = new Map<string, z.ZodType>([
  ['instance', instanceSchema],
  ['experiment', experimentSchema],
]);

export const command = defineCommand({
  positionals: { kind: { help: 'instance or experiment' } },
  examples: [['schema experiment > experiment.schema.json']],
  run({ kind }) {
    const schema = SCHEMAS.get(kind);
    if (!schema) throw new InputError(unknownName('kind', kind, [...SCHEMAS.keys()]));
    // Draft 7 is the latest that all common editors understand.
    print(JSON.stringify(z.toJSONSchema(schema, { target: 'draft-7', io: 'input' }), null, 2));
  },
});
