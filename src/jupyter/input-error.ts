/** A mistake in what the user gave, as opposed to a failure of the program. */
export class InputError extends Error {
  override name = "InputError";
}
