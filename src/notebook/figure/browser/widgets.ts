/** A widget's script puts this under its name in `window.stathminWidgets`. */
type Start = (holder: HTMLElement, data: unknown) => void;

/** Starts a widget whose script has run. If that fails, `holder` says why and the picture should stay. */
export function startWidget(name: string, holder: HTMLElement, data: unknown): boolean {
  try {
    (window as unknown as { stathminWidgets: Record<string, Start> }).stathminWidgets[name](holder, data);
    return true;
  } catch (error) {
    holder.textContent = `This stays a picture: ${(error as Error).message}`;
    return false;
  }
}
