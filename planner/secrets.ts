/** Keeping what a URL may carry for access out of messages and plans. */

const WEB_URL = /(https?:\/\/)([^\s/?#'"]*@)?([^\s?#'"]*)([?#][^\s'"]*)?/gi;

export function isWebUrl(place: string | URL): boolean {
  return /^https?:\/\//i.test(String(place));
}

/** The text with the user, password and query of each URL in it starred out. Its length stays the same. */
export function withoutSecrets(text: string): string {
  return text.replace(WEB_URL, (_, scheme: string, user = '', path: string, query = '') => {
    const stars = (secret: string): string => '*'.repeat(Math.max(0, secret.length - 1));
    return scheme + stars(user) + user.slice(-1) + path + query.slice(0, 1) + stars(query);
  });
}
