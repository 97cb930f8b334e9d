// Chats take no SVG, so the house's picture is painted as a PNG, and shared or saved.

const SHARPER = 2;

export async function sendPicture(address) {
  const image = Object.assign(new Image(), { src: address });
  await image.decode();
  const scale = Math.min(SHARPER, 8000 / image.height); // a phone's canvas has a limit
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width * scale, height: image.height * scale });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise((resolve) => canvas.toBlob(resolve));
  const files = [new File([blob], "rentsplit.png", { type: blob.type })];
  const save = () => Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: files[0].name }).click();
  if (!navigator.canShare?.({ files })) return save();
  await navigator.share({ files }).catch((error) => error.name === "AbortError" || save());
}
