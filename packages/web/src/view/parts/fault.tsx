/** A message about the input, which may list several bad cells, one in each line. */
export function Fault({ message }: { message: string }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long message scrolls, also by keyboard
    <div class="fault" role="alert" tabIndex={0}>
      {message.split("\n").map((line, index) => (
        <p key={index}>{line.trim().replace(/\?\.$/, "?")}</p>
      ))}
    </div>
  );
}
