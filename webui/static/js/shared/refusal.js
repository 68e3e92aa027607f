/** @import { FieldProblem } from "./api-types.js" */

/** What could not be done, in words for the officer. Any other error is a fault in the panel. */
export class Refusal extends Error {
  /**
   * @param {string} words
   * @param {number} [status] The HTTP status, if the service answered.
   * @param {FieldProblem[]} [fields] The fields to blame, if any is.
   */
  constructor(words, status, fields = []) {
    super(words);
    this.status = status;
    this.fields = fields;
  }
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {unknown} error */
export const fieldsOf = (error) => (error instanceof Refusal ? error.fields : []);
