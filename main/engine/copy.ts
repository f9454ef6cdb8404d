// Deep copies of a running simulation. One routine serves every policy and workload, so none needs code for it.

export interface Copy<T> {
  readonly value: T;
  /** Roughly what the copy takes in memory. */
  readonly bytes: number;
}

const BYTES_PER_OBJECT = 32;
const BYTES_PER_FIELD = 8;

type NumberArray = Int32Array | Float64Array;

function refuse(what: string): never {
  throw new Error(`A simulation that holds ${what} cannot be copied.`);
}

/** The prototypes whose classes are known to keep all their state in ordinary fields. */
const openClasses = new WeakSet<object>();

/** Only its source shows that a class has private fields. */
function checkClass(prototype: object | null): void {
  if (prototype === null || prototype === Object.prototype || openClasses.has(prototype)) return;
  const { name } = prototype.constructor;
  const source = String(prototype.constructor);
  // Maps, sets, dates and the like keep their content where a copy of their fields would miss it.
  if (source.includes('[native code]')) refuse(`a ${name}`);
  if (/\.#[\p{ID_Start}_$]/u.test(source)) refuse(`the private fields of a ${name}`);
  checkClass(Object.getPrototypeOf(prototype) as object | null);
  openClasses.add(prototype);
}

function shallowCopy(original: object): object {
  if (ArrayBuffer.isView(original) && !(original instanceof DataView))
    return (original as NumberArray).slice();
  if (Array.isArray(original)) return original.slice() as unknown[];
  const prototype = Object.getPrototypeOf(original) as object | null;
  checkClass(prototype);
  const made = Object.create(prototype) as Record<string, unknown>;
  for (const key of Reflect.ownKeys(original)) {
    const field = Object.getOwnPropertyDescriptor(original, key)!;
    if (typeof key === 'symbol' || !field.enumerable) refuse(`a hidden field, ${String(key)},`);
    if (!('value' in field)) refuse(`an accessor, ${key},`);
    // An assignment would make V8 keep a large object as a dictionary, and the whole engine would slow down tenfold.
    Object.defineProperty(made, key, field);
  }
  return made;
}

/**
 * Copies objects, class instances, arrays and typed arrays, cycles included. What is in `constants` is shared instead.
 * It throws on finding state that a copy would miss, or would share with the original.
 */
export function copyOf<T extends object>(root: T, constants: readonly object[]): Copy<T> {
  const copies = new Map<object, object>(constants.map((constant) => [constant, constant]));
  const unfinished: object[] = [];
  const copy = (original: object): object => {
    let made = copies.get(original);
    if (!made) {
      made = shallowCopy(original);
      copies.set(original, made);
      unfinished.push(made);
    }
    return made;
  };

  const value = copy(root) as T;
  let bytes = 0;
  for (let made = unfinished.pop(); made; made = unfinished.pop()) {
    bytes += BYTES_PER_OBJECT;
    if (ArrayBuffer.isView(made)) {
      bytes += made.byteLength;
      continue;
    }
    const fields = made as Record<string | number, unknown>;
    for (const key of Array.isArray(made) ? made.keys() : Object.keys(made)) {
      const field = fields[key];
      // A copy of a closure or an arrow function would go on changing the original's state.
      if (typeof field === 'function') refuse(`a function, ${String(key)},`);
      if (typeof field === 'object' && field !== null) fields[key] = copy(field);
      bytes += BYTES_PER_FIELD;
    }
  }
  return { value, bytes };
}
