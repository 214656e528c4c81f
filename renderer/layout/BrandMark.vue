<template>
  <svg viewBox="0 0 24 24" fill="none" stroke-linecap="round" aria-hidden="true">
    <rect width="24" height="24" rx="5" fill="var(--accent)" />
    <g stroke="var(--on-accent)">
      <path d="M5.5 6v12" stroke-width="2" />
      <path d="M5.5 12c6 0 9-1.5 13-5" stroke-width="1.8" />
      <path d="M5.5 12H19M5.5 12c6 0 9 1.5 13 5" stroke-width="1.2" opacity="0.6" />
    </g>
  </svg>
</template>
