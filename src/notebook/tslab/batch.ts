type Write = (stream: string, text: string) => void;

const periodMilliseconds = 100;
const messagesPerPeriod = 20;

/**
 * Joins printed text into fewer messages when it comes fast, since Jupyter drops output past
 * 1000 messages a second. A few lines go out at once: no timer fires while a cell computes.
 */
export function batchStreams(send: Write): { write: Write; flush(): void } {
  let held: { stream: string; text: string } | null = null;
  let periodEnd = 0;
  let sent = 0;

  function flush(): void {
    if (held) send(held.stream, held.text);
    held = null;
  }

  function write(stream: string, text: string): void {
    if (held?.stream !== stream) flush();
    if (Date.now() >= periodEnd) [periodEnd, sent] = [Date.now() + periodMilliseconds, 0];
    const first = !held;
    held = { stream, text: (held?.text ?? "") + text };
    if (sent++ < messagesPerPeriod) flush();
    else if (first) setTimeout(flush, periodMilliseconds).unref();
  }

  return { write, flush };
}
