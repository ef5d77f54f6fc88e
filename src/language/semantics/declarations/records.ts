/** Lays out records as fpc does: each field at its alignment, and all variants at one offset after the fixed part. */

import type * as syntax from '../../syntax/tree.ts';
import { type Field, isOrdinal, type RecordType, type Type } from '../../types/types.ts';
import type { Integer } from '../../values/value.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import type { Draft } from '../entities.ts';
import { fail, unbroken } from '../mistakes.ts';
import { checkRanges } from '../statements/case-labels.ts';
import type { Meaning } from '../symbols.ts';

interface Layout {
  readonly fields: { readonly name: syntax.Identifier; readonly field: Draft<Field> }[];
  size: number;
  alignment: number;
}

export function recordType(context: CheckContext, node: syntax.RecordType, name?: string): RecordType {
  const { compilation } = context;
  const packing = node.packed ? 1 : context.switchesAt(node.span).packRecords || Infinity;
  const { fields, size, alignment } = layOut(context, node, packing);
  const byName = new Map<string, Meaning & { kind: 'field' }>();
  for (const { name: declaration, field } of fields) {
    const meaning = { kind: 'field' as const, field, declaration };
    if (byName.has(declaration.key)) {
      compilation.report(declaration.span, `the record already has a field '${field.name}'`);
    } else byName.set(declaration.key, meaning);
    context.record(declaration, meaning);
  }
  const type: RecordType = { kind: 'record', name, fields: fields.map(({ field }) => field), size, alignment };
  compilation.fields.set(type, byName);
  return type;
}

function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

function layOut(context: CheckContext, { fields, variantPart }: syntax.FieldList, packing: number): Layout {
  const layout: Layout = { fields: [], size: 0, alignment: 1 };
  const reserve = (part: Pick<Type, 'size' | 'alignment'>): number => {
    const alignment = Math.min(part.alignment, packing);
    const offset = alignUp(layout.size, alignment);
    layout.size = offset + part.size;
    layout.alignment = Math.max(layout.alignment, alignment);
    return offset;
  };
  const add = (name: syntax.Identifier, type: Type): Field => {
    const field = { name: name.name, type, offset: reserve(type) };
    layout.fields.push({ name, field });
    return field;
  };
  for (const { names, type: node } of fields) {
    const type = context.type(node);
    for (const name of names) add(name, type);
  }
  if (variantPart) {
    const tagType = context.type(variantPart.tagType);
    const union = layOutVariants(
      context,
      variantPart,
      packing,
      tagType,
      variantPart.tag && add(variantPart.tag, tagType),
    );
    const start = reserve(union);
    for (const entry of union.fields) {
      entry.field.offset += start;
      layout.fields.push(entry);
    }
  }
  layout.size = alignUp(layout.size, layout.alignment);
  return layout;
}

function layOutVariants(
  context: CheckContext,
  part: syntax.VariantPart,
  packing: number,
  tagType: Type,
  tag?: Field,
): Layout {
  const union: Layout = { fields: [], size: 0, alignment: 1 };
  for (const variant of part.variants) {
    const labels = context.compilation.attempt(() => {
      if (!isOrdinal(unbroken(tagType))) {
        fail(part.tagType.span, `a variant's tag must be an ordinal, not ${describeType(tagType)}`);
      }
      return checkRanges(context, variant.labels, tagType) as [Integer, Integer][];
    });
    const { fields, size, alignment } = layOut(context, variant, packing);
    for (const entry of fields) {
      entry.field.variant ??= { tag, labels: labels ?? [] };
      union.fields.push(entry);
    }
    union.size = Math.max(union.size, size);
    union.alignment = Math.max(union.alignment, alignment);
  }
  return union;
}
