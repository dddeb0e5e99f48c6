// How the tests, benchmarks and screenshots start Chromium. scripts/toolchain.sh sets CHROMIUM.

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
};
