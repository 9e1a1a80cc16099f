// The outside programs that the system tests drive.
import { join } from "node:path";
import { chromium } from "playwright-core";
import which from "which";
import { patiently, root } from "../notebook/support.js";

/** The program that the environment variable names, or else the one on the PATH. */
export function program(name, variable) {
  const path = which.sync(process.env[variable] || name, { nothrow: true });
  if (!path) throw new Error(`The system tests need ${name}: put it on the PATH, or set ${variable} to it.`);
  return path;
}

export const openBrowser = () =>
  chromium.launch({ executablePath: program("chromium", "CHROMIUM"), args: ["--disable-quic"] });

/** A page that records its errors, and blocks and records every request that `isOwn` does not accept. */
export async function watchedPage(browser, isOwn, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
  page.setDefaultTimeout(patiently.timeout);
  const errors = [];
  const requests = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.route(
    (url) => !isOwn(url),
    (route) => {
      requests.push(route.request().url());
      return route.abort();
    },
  );
  return { page, errors, requests };
}

/** Where a picture of a test goes, to be looked at. */
export const screenshotPath = (name) => join(root, "out", "screenshots", name);
