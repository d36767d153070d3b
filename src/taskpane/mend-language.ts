// Chromium in the POSIX locale gives "en-US@posix" as its language. The chart library hands that to Intl as it
// loads, which throws.
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, 'language', { value: 'en-US' });
}
