/**
 * Makes an element look like a fresh one, and keeps its fields, so that the cursor and the typing in them go on.
 * A field takes the fresh value only if the server has changed it, and keepsValue does not object.
 */
export function morph(old, fresh, keepsValue) {
  const {value, checked, defaultValue, defaultChecked} = old;
  old.getAttributeNames().filter(name => !fresh.hasAttribute(name)).forEach(name => old.removeAttribute(name));
  for (const {name, value} of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }

  if (old.matches('input, textarea')) {
    const changed = defaultValue !== fresh.defaultValue || defaultChecked !== fresh.defaultChecked;
    const wanted = changed && !keepsValue(old) ? fresh : {value, checked};
    if (old.defaultValue !== fresh.defaultValue) old.defaultValue = fresh.defaultValue;
    if (old.value !== wanted.value) old.value = wanted.value;
    old.checked = wanted.checked;
  } else if (old.querySelector('input, textarea, button')) {
    morphChildren(old, fresh, keepsValue);
  } else if (old.innerHTML !== fresh.innerHTML) {
    old.replaceChildren(...fresh.childNodes);
  }
}

/** Children are matched by id, and those without one by their order. */
function morphChildren(old, fresh, keepsValue) {
  const unmatched = [...old.children];
  const children = [...fresh.children].map(wanted => {
    const index = unmatched.findIndex(child => child.id === wanted.id && child.tagName === wanted.tagName);
    if (index < 0) return wanted;
    const [match] = unmatched.splice(index, 1);
    morph(match, wanted, keepsValue);
    return match;
  });
  unmatched.forEach(child => child.remove());
  children.forEach((child, index) => {
    if (old.children[index] !== child) old.insertBefore(child, old.children[index] ?? null);
  });
}
