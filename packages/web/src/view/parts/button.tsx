import type { ButtonHTMLAttributes } from "preact";
import { Icon, type IconName } from "./icon.tsx";

interface Props extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "icon"> {
  label: string;
  icon?: IconName;
  /** `icon` shows no label, and `quiet` shows it only where there is room. */
  look?: "plain" | "primary" | "quiet" | "icon";
}

export function Button({ label, icon, look = "plain", ...rest }: Props) {
  return (
    <button type="button" class={`button ${look}-button`} title={look === "icon" ? label : undefined} {...rest}>
      {icon && <Icon name={icon} />}
      <span class={look === "icon" ? "unseen" : "label"}>{label}</span>
    </button>
  );
}
