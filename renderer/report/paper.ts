import variables from '../theme/variables.css?raw'

/** The window's light theme, which comes first in its style sheet. */
export const paperTheme = {
  dark: false,
  colour: (variable: string): string => new RegExp(`${variable}: (#\\w+)`).exec(variables)?.[1] ?? '#000000',
}

export const inks = {
  text: paperTheme.colour('--text'),
  muted: paperTheme.colour('--text-muted'),
  rule: paperTheme.colour('--border-strong'),
  faintRule: paperTheme.colour('--border'),
  shade: paperTheme.colour('--bg'),
  error: paperTheme.colour('--error'),
  warning: paperTheme.colour('--warning'),
}

export const tints = { error: paperTheme.colour('--error-soft'), warning: '#fbf3e4' }
