import type { ButtonHTMLAttributes } from "preact";
import { Icon, type IconName } from "./icon.tsx";

interface Props extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "icon"> {
  label: string;
  icon?: IconName;
  /** `icon` shows no label, and `quiet` shows it only where there is room. */
  look?: "plain" | "primary" | "quiet" | "icon";
  /** The second click of a double click does nothing, wherever the first one went. */
  isOnce?: boolean;
  /** As it appears. */
  takesFocus?: boolean;
}

const focus = (element: HTMLElement | null): void => element?.focus();

export function Button({ label, icon, look = "plain", isOnce, takesFocus, onClick, ...rest }: Props) {
  return (
    <button
      ref={takesFocus ? focus : undefined}
      type="button"
      class={`button ${look}-button`}
      title={look === "icon" ? label : undefined}
      onClick={(event) => (isOnce && event.detail > 1 ? undefined : onClick?.(event))}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      <span class={look === "icon" ? "unseen" : "label"}>{label}</span>
    </button>
  );
}
