// Undo and redo over states that are never changed in place.

const MAX_STEPS = 200;

/** @template State */
export class History {
  /** @type {State[]} */
  #past = [];
  /** @type {State[]} */
  #future = [];
  #committed;

  /** @param {State} state */
  constructor(state) {
    /** Set it as often as a gesture needs: all up to the next `commit` is one step. */
    this.present = state;
    this.#committed = state;
  }

  get canUndo() {
    return this.#past.length > 0 || this.present !== this.#committed;
  }

  get canRedo() {
    return this.#future.length > 0 && this.present === this.#committed;
  }

  commit() {
    if (this.present !== this.#committed) {
      this.#past = [...this.#past, this.#committed].slice(-MAX_STEPS);
      this.#future = [];
      this.#committed = this.present;
    }
  }

  undo() {
    this.commit();
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.commit();
    this.#travel(this.#future, this.#past);
  }

  /** @param {State[]} from @param {State[]} to */
  #travel(from, to) {
    const state = from.pop();
    if (state !== undefined) {
      to.push(this.present);
      this.present = this.#committed = state;
    }
  }
}
