import type { LucideIcon } from 'lucide-preact';
import type { ButtonHTMLAttributes } from 'preact';

interface Props extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'icon' | 'class'> {
  look?: 'primary' | 'plain' | 'quiet';
  icon?: LucideIcon;
  /** The name of a button that shows only its icon. */
  label?: string;
}

export function Button({ look = 'plain', icon: Icon, label, children, ...attributes }: Props) {
  const classes = `button button--${look}${children ? '' : ' button--icon'}`;
  return (
    <button type="button" class={classes} aria-label={label} title={label} {...attributes}>
      {Icon && <Icon size={16} aria-hidden="true" />}
      {children}
    </button>
  );
}
