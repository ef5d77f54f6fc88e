/** Walks a syntax tree without a case for each kind of node. */
import type { PredicateSyntax } from './tree/predicates.ts';
import type { Node } from './tree.ts';

type ChildProperty<Parent> = {
  [Name in keyof Parent]-?: NonNullable<Parent[Name]> extends Node | readonly Node[] ? Name : never;
}[keyof Parent];

type Parent = Node | PredicateSyntax;

/** The properties that hold each kind's children, in the order of the source. */
const CHILDREN: { readonly [Kind in Parent['kind']]: readonly ChildProperty<Extract<Parent, { kind: Kind }>>[] } = {
  identifier: ['typeArguments'],
  integer: [],
  real: [],
  string: [],
  nil: [],
  unary: ['operand'],
  binary: ['left', 'right'],
  parenthesized: ['inner'],
  call: ['callee', 'args'],
  formatted: ['value', 'width', 'decimals'],
  index: ['base', 'indices', 'last'],
  field: ['base', 'field'],
  dereference: ['base'],
  inherited: ['member'],
  range: ['low', 'high'],
  set: ['elements'],
  quantifier: ['variable', 'low', 'high', 'body'],
  'array-constant': ['elements'],
  'record-constant': ['fields'],
  'field-constant': ['name', 'value'],

  'named-type': ['qualifiers', 'name'],
  'string-type': ['length'],
  'subrange-type': ['low', 'high'],
  'enumeration-type': ['members'],
  enumerator: ['name', 'value'],
  'array-type': ['indices', 'element'],
  'array-of-const-type': [],
  'conformant-array-type': ['bounds', 'element'],
  'conformant-bounds': ['low', 'high', 'type'],
  'record-type': ['fields', 'variantPart'],
  'field-declaration': ['names', 'type'],
  'variant-part': ['tag', 'tagType', 'variants'],
  variant: ['labels', 'fields', 'variantPart'],
  'set-type': ['element'],
  'file-type': ['element'],
  'pointer-type': ['target'],
  'procedural-type': ['parameters', 'result'],
  'object-type': ['ancestors', 'extended', 'guid', 'members', 'variantPart'],
  'class-reference-type': ['target'],
  visibility: [],
  property: ['name', 'parameters', 'type', 'index', 'getter', 'setter', 'stored', 'defaultValue', 'delegated'],
  'method-resolution': ['method', 'implementation'],

  empty: [],
  assignment: ['target', 'value'],
  'call-statement': ['call'],
  compound: ['statements'],
  clause: ['statements'],
  if: ['condition', 'thenBranch', 'elseBranch'],
  case: ['selector', 'arms', 'otherwise'],
  'case-arm': ['labels', 'body'],
  while: ['condition', 'body'],
  repeat: ['statements', 'condition'],
  for: ['variable', 'from', 'to', 'body'],
  'for-in': ['variable', 'collection', 'body'],
  with: ['records', 'body'],
  goto: ['label'],
  labeled: ['label', 'body'],
  'try-except': ['statements', 'handlers', 'otherwise'],
  handler: ['variable', 'type', 'body'],
  'try-finally': ['statements', 'finalizer'],
  raise: ['exception'],

  'constant-declaration': ['name', 'type', 'value'],
  'type-declaration': ['name', 'typeParameters', 'type'],
  'variable-declaration': ['names', 'type', 'absolute', 'value'],
  'label-section': ['items'],
  'constant-section': ['items'],
  'type-section': ['items'],
  'variable-section': ['items'],
  'parameter-group': ['names', 'type', 'defaultValue'],
  heading: ['qualifiers', 'name', 'typeParameters', 'parameters', 'resultName', 'result', 'directives', 'message'],
  routine: ['heading', 'block'],
  block: ['declarations', 'body'],
  'used-unit': ['name'],
  uses: ['items'],
  'program-heading': ['name', 'parameters'],
  program: ['heading', 'uses', 'block'],
  'unit-part': ['uses', 'declarations'],
  unit: ['name', 'interface', 'implementation', 'initialization', 'finalization'],

  zenka: ['condition'],
  loop: ['variable', 'from', 'step', 'to'],
  always: ['condition', 'routine'],
};

/** A node's children, in the order of the source. Every name is among them: a field's, a label's, a declared one. */
export function childrenOf(node: Parent): Node[] {
  return addChildren(node, []);
}

function addChildren(node: Parent, children: Node[]): Node[] {
  const properties = CHILDREN[node.kind];
  for (let index = 0; index < properties.length; index++) {
    const value: Node | Node[] | undefined = Reflect.get(node, properties[index]);
    if (Array.isArray(value)) for (let item = 0; item < value.length; item++) children.push(value[item]);
    else if (value !== undefined) children.push(value);
  }
  return children;
}

/** Visits a node and then its descendants, in the order of the source. Returning false skips a node's children. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => unknown): void {
  const pending = [root];
  const parents: Node[] = [];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (visit(node, parents.pop()) === false) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) {
      pending.push(children[index]);
      parents.push(node);
    }
  }
}

/** The commonest of the nodes that hold no statement. */
const WITHOUT_STATEMENTS = new Set<Node['kind']>([
  'assignment',
  'call-statement',
  'binary',
  'heading',
  'variable-section',
]);

const parentsByRoot = new WeakMap<Node, ReadonlyMap<Node, Node | undefined>>();

/** Every statement and all that is around one, with a few other nodes, in the order of the source. Each has its parent. */
export function statementParents(root: Node): ReadonlyMap<Node, Node | undefined> {
  const known = parentsByRoot.get(root);
  if (known) return known;
  const parents = new Map<Node, Node | undefined>();
  walk(root, (node, parent) => {
    parents.set(node, parent);
    return !WITHOUT_STATEMENTS.has(node.kind);
  });
  parentsByRoot.set(root, parents);
  return parents;
}

/** No more nodes than this have one and the same span. */
const LEVELS_FOR_A_CHARACTER = 4;

/**
 * A node that lies more than `depth` levels below the root, if there is one. If the text `isPlain`, with no macros or
 * includes, a short node cannot be deep, and is not looked into.
 */
export function nodeDeeperThan(depth: number, root: Parent, isPlain: boolean): Node | undefined {
  let level = childrenOf(root);
  for (let reached = 0; reached < depth && level.length > 0; reached++) {
    const next: Node[] = [];
    const shortest = (depth - reached) / LEVELS_FOR_A_CHARACTER - 1;
    for (let index = 0; index < level.length; index++) {
      const { start, end } = level[index].span;
      if (!isPlain || end - start >= shortest) addChildren(level[index], next);
    }
    level = next;
  }
  return level[0];
}
