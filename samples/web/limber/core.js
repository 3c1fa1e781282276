// The WebAssembly module itself: its memory, the files it may read, and the problems it reports.
// This is the JavaScript side of bridge/host.c.

/** @typedef {import("./exports.js").Exports} Exports */
/** @typedef {ReadonlyMap<string, Uint8Array<ArrayBuffer>>} Files Contents by path. */

const STATUS_NAMES = /** @type {const} */ ([
  "ok",
  "argument",
  "memory",
  "io",
  "syntax",
  "invalid",
  "unsupported",
  "limit",
]);

/** The size of a float, an int32_t and a pointer, in bytes. */
export const WORD = 4;

/** What WASI answers to every request: there is no such descriptor, for there is no disk. */
const WASI_BAD_DESCRIPTOR = 8;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** An error or a warning. Its message begins with the file and the place, where they are known. */
export class LimberError extends Error {
  /**
   * @param {number} status A limber_status.
   * @param {string} cause
   * @param {{file?: string, path?: string, line?: number, column?: number}} place
   */
  constructor(status, cause, { file = "", path = "", line = 0, column = 0 } = {}) {
    const position = [file, line, column].filter(Boolean).join(":");
    super([position, path, cause].filter(Boolean).join(": "));
    this.name = "LimberError";
    this.code = STATUS_NAMES[status];
    this.file = file;
    /** The place in the data, such as `bones[3].parent`. */
    this.path = path;
    this.line = line;
    this.column = column;
  }
}

/** @param {number} status A limber_status. @param {string} cause */
export function check(status, cause) {
  if (status !== 0) {
    throw new LimberError(status, cause);
  }
}

/** Resolves `.` and `..`, as a disk would. @param {string} path */
function normalize(path) {
  /** @type {string[]} */
  const parts = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0) {
      parts.pop();
    } else if (part !== "." && part !== "") {
      parts.push(part);
    }
  }
  return parts.join("/");
}

/** One call into the bridge: the files it may read, and all that it tells. */
class Call {
  /** @param {Files} files */
  constructor(files) {
    this.files = files;
    /** @type {Uint8Array<ArrayBuffer> | undefined} */
    this.lastRead = undefined;
    /** @type {LimberError | undefined} */
    this.error = undefined;
    /** @type {LimberError[]} */
    this.warnings = [];
    /** @type {Uint8Array<ArrayBuffer>[]} */
    this.written = [];
  }

  /** @param {string} folder */
  namesIn(folder) {
    const prefix = normalize(folder) ? `${normalize(folder)}/` : "";
    const inside = [...this.files.keys()].filter((path) => path.startsWith(prefix));
    return new Set(inside.map((path) => path.slice(prefix.length).split("/")[0]));
  }
}

export class Core {
  /** @type {Exports} */
  c = /** @type {never} */ (undefined);

  /** The latest call into the bridge. */
  call = new Call(new Map());

  /** @type {number[]} Blocks that last until their `invoke` returns. */
  #borrowed = [];

  /** @param {BufferSource} bytes */
  static async instantiate(bytes) {
    const core = new Core();
    const { instance } = await WebAssembly.instantiate(bytes, {
      host: core.#host(),
      wasi_snapshot_preview1: new Proxy({}, { get: () => () => WASI_BAD_DESCRIPTOR }),
    });
    core.c = /** @type {Exports} */ (instance.exports);
    core.c._initialize();
    return core;
  }

  /** @returns {Record<string, (...values: number[]) => unknown>} */
  #host() {
    const fileAt = (/** @type {number} */ path) => this.call.files.get(normalize(this.text(path)));
    return {
      size: (path) => fileAt(path)?.length ?? -1,
      read: (path, destination) => {
        const file = (this.call.lastRead = fileAt(path) ?? new Uint8Array());
        this.bytes(destination, file.length).set(file);
      },
      list: (folder, search) => {
        for (const name of this.call.namesIn(this.text(folder))) {
          this.c.web_found(search, this.lendText(name));
        }
      },
      write: (data, size) => this.call.written.push(this.bytes(data, size).slice()),
      report: (isError, status, message, file, path, line, column) => {
        const place = { file: this.text(file), path: this.text(path), line, column };
        const problem = new LimberError(status, this.text(message), place);
        if (isError) {
          this.call.error = problem;
        } else {
          this.call.warnings.push(problem);
        }
      },
    };
  }

  /**
   * Runs `work`, frees what it borrowed, and throws the error that the bridge reported, if any.
   * Calls do not nest.
   * @template T
   * @param {() => T} work
   * @param {Files} files
   */
  invoke(work, files = new Map()) {
    this.call = new Call(files);
    try {
      const result = work();
      if (this.call.error) {
        throw this.call.error;
      }
      return result;
    } finally {
      this.#borrowed.splice(0).forEach((block) => this.c.free(block));
    }
  }

  // ---- Memory for the length of one `invoke` ----

  /** @param {number} size */
  borrow(size) {
    const block = this.c.malloc(size + 1);
    check(block ? 0 : STATUS_NAMES.indexOf("memory"), "out of memory");
    this.#borrowed.push(block);
    return block;
  }

  /** Copies an array into the module. @param {ArrayBufferView} array */
  lend(array) {
    const block = this.borrow(array.byteLength);
    const contents = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    this.bytes(block, contents.length).set(contents);
    return block;
  }

  /** @param {string} text */
  lendText(text) {
    return this.lend(encoder.encode(`${text}\0`));
  }

  // ---- Views, which go stale when the module next allocates ----

  /** @param {number} pointer @param {number} count */
  bytes(pointer, count) {
    return new Uint8Array(this.c.memory.buffer, pointer, count);
  }

  /** @param {number} pointer @param {number} count */
  integers(pointer, count) {
    return new Int32Array(this.c.memory.buffer, pointer, count);
  }

  /** @param {number} pointer @param {number} count */
  floats(pointer, count) {
    return new Float32Array(this.c.memory.buffer, pointer, count);
  }

  /** A C string; NULL is the empty one. @param {number} pointer */
  text(pointer) {
    const rest = new Uint8Array(this.c.memory.buffer, pointer);
    return pointer ? decoder.decode(rest.subarray(0, rest.indexOf(0))) : "";
  }
}
