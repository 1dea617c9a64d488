title: Le café
description: An afternoon, and what came of it.
tags: [short, test]
layout: {objectives: [count, linear], spacing: {together: 1, apart: 2.5}}
characters:
  zoe: {name: Zoé Müller, color: crimson, group: Guests}
  rene: {name: René, group: Guests, until: end}
  NO: The Norwegian
  0755: {name: The waiter, from: rain}
locations:
  Café: "#ffeecc"
scenes:
  - title: Coffee for two
    chapter: Morning
    location: Café
    with: [zoe, rene]
    note: They say little.
    words: {zoe: 12, rene: 3}
  - [zoe, NO]
  - id: rain
    time: 12:30
    meetings:
      - {with: [NO, rene], location: Street, order: [rene, NO]}
      - [zoe]
  - with: [zoe, rene]
    absent: [NO]
    order: [0755, zoe, rene]
  - with: [0755, zoe, NO]
    dies: [NO]
