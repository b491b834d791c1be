import { z } from 'zod';
import { GENERATORS } from '../../generators/index.js';
import {
  algorithmEntrySchema,
  filesEntrySchema,
  generatorEntrySchema,
  specificationSchema,
} from './specification.js';

const algorithms = z
  .array(z.union([z.string(), algorithmEntrySchema]))
  .min(1)
  .optional();

/** In an experiment file, each option of a family takes one value or a list of them. A number may be a formula. */
function entryOf({ name, description, options }: (typeof GENERATORS)[number]): z.ZodType {
  const axes = Object.entries(options.shape as Record<string, z.ZodDefault | z.ZodOptional>).map(
    ([key, option]) => {
      const plain = option.unwrap() as z.ZodType;
      const value = plain.type === 'number' ? z.union([plain, z.string()]) : plain;
      return [
        key,
        z
          .union([value, z.array(value).min(1)])
          .optional()
          .describe(option.description ?? ''),
      ];
    },
  );
  return z.strictObject({
    ...generatorEntrySchema.shape,
    algorithms,
    generator: z.literal(name).describe(description),
    ...Object.fromEntries(axes),
  });
}

/** The experiment file as editors should complete it. */
export const experimentSchema = specificationSchema
  .extend({
    algorithms,
    instances: z
      .array(
        z.union([
          z.string(),
          filesEntrySchema.extend({ algorithms }),
          ...GENERATORS.map(entryOf),
          generatorEntrySchema.extend({ algorithms, generator: z.string().regex(/\.([cm]?[jt]s|py)$/) }),
        ]),
      )
      .min(1),
  })
  .meta({ title: 'infostation experiment', patternProperties: { '^x-': {} } });
