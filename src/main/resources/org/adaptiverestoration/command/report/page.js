for (const wipe of document.querySelectorAll('.wipe')) {
  const slider = wipe.querySelector('input');
  const show = () => wipe.style.setProperty('--split', slider.value + '%');
  slider.addEventListener('input', show);
  for (const view of wipe.querySelectorAll('.view')) {
    const follow = event => {
      if (event.buttons) {
        const box = view.getBoundingClientRect();
        slider.value = 100 * (event.clientX - box.left) / box.width;
        show();
      }
    };
    view.addEventListener('pointerdown', follow);
    view.addEventListener('pointermove', follow);
  }
  show();
}

const filter = document.getElementById('filter');
if (filter) {
  const files = [...document.querySelectorAll('article')].map(row => [row, row.textContent.toLowerCase()]);
  const apply = () => {
    const part = filter.querySelector('[type=search]').value.toLowerCase();
    const wanted = [...filter.querySelectorAll(':checked')].map(box => box.value);
    for (const [row, text] of files) {
      row.hidden = !wanted.includes(row.className) || !text.includes(part);
    }
  };
  filter.addEventListener('submit', event => event.preventDefault());
  filter.addEventListener('input', apply);
  // Going back to the page restores the filter's fields.
  window.addEventListener('pageshow', apply);
}
