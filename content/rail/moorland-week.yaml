# Trips with `days` make a week. Each duty's `next` says which duty its unit works the day after.

title: Moorland lines, the week
description: >-
  Three units work through one rotation of three weeks. Two of them meet at Moorfoot each night and leave as one
  train, one has its exam on Saturday, and one stands spare on Sunday. All of it is invented.
tags: [railway, week, rotation]
valid: from 13 December 2026

rules:
  turnaround: 8
  coupling: 10
  maintenance_km: {default: 4500, activities: [exam]}

stations: {Hx: Hexley, Dp: Hexley Depot, Mo: Moorfoot, Sk: Skelby}

units:
  1: {type: DMU, next: {Mon-Thu: 3, Fri: 63}}
  2: {type: DMU, next: {Mon-Thu: 1, Fri: 61}}
  3: {type: DMU, next: {Mon-Thu: 2, Fri: 62}}
  61: {type: DMU, next: 71}
  62: {type: DMU, next: 73}
  63: {type: DMU, next: 72}
  71: {type: DMU, next: 2}
  72: {type: DMU, next: 1}
  73: {type: DMU, next: 3, spare: {Sun: Hx}}

trips:
  - {days: Mon-Fri, train: 101, from: Mo, dep: 06:05, to: Hx, arr: 06:50, units: [1, 2], km: 38}
  - {days: Mon-Fri, train: 102, from: Hx, dep: 07:10, to: Mo, arr: 07:55, units: [1], km: 38}
  - {days: Mon-Fri, train: 103, from: Mo, dep: 08:05, to: Hx, arr: 08:50, units: [1], km: 38}
  - {days: Mon-Fri, train: 104, from: Hx, dep: 11:10, to: Mo, arr: 11:55, units: [1], km: 38}
  - {days: Mon-Fri, train: 105, from: Mo, dep: 12:05, to: Hx, arr: 12:50, units: [1], km: 38}
  - {days: Mon-Fri, train: 106, from: Hx, dep: 17:10, to: Mo, arr: 17:55, units: [1, 2], km: 38}
  - {days: Mon-Fri, train: 107, from: Mo, dep: 18:10, to: Hx, arr: 18:55, units: [1], km: 38}
  - {days: Mon-Fri, train: 901, from: Hx, dep: 07:05, to: Dp, arr: 07:15, units: [2], km: 2, kind: empty}
  - {days: Mon-Fri, from: Dp, dep: 09:00, arr: 12:00, units: [2], kind: maintenance, activity: cleaning}
  - {days: Mon-Fri, train: 902, from: Dp, dep: 16:45, to: Hx, arr: 16:55, units: [2], km: 2, kind: empty}
  - {days: Mon-Fri, train: 201, from: Hx, dep: 06:30, to: Sk, arr: 07:00, units: [3], km: 24}
  - {days: Mon-Fri, train: 202, from: Sk, dep: 07:10, to: Hx, arr: 07:40, units: [3], km: 24}
  - {days: Mon-Fri, train: 203, from: Hx, dep: 12:30, to: Sk, arr: 13:00, units: [3], km: 24}
  - {days: Mon-Fri, train: 204, from: Sk, dep: 13:10, to: Hx, arr: 13:40, units: [3], km: 24}
  - {days: Mon-Fri, train: 205, from: Hx, dep: 17:30, to: Sk, arr: 18:00, units: [3], km: 24}
  - {days: Mon-Fri, train: 206, from: Sk, dep: 18:10, to: Hx, arr: 18:40, units: [3], km: 24}
  - {days: Mon-Fri, train: 108, from: Hx, dep: 21:10, to: Mo, arr: 21:55, units: [3], km: 38}

  - {days: Sat, train: 131, from: Mo, dep: 08:05, to: Hx, arr: 08:50, units: [61, 62], km: 38}
  - {days: Sat, train: 132, from: Hx, dep: 09:10, to: Mo, arr: 09:55, units: [62, 61], km: 38}
  - {days: Sat, train: 133, from: Mo, dep: 10:05, to: Hx, arr: 10:50, units: [61, 62], km: 38}
  - {days: Sat, train: 134, from: Hx, dep: 21:10, to: Mo, arr: 21:55, units: [61], km: 38}
  - {days: Sat, train: 231, from: Hx, dep: 11:30, to: Sk, arr: 12:00, units: [62], km: 24}
  - {days: Sat, train: 232, from: Sk, dep: 12:10, to: Hx, arr: 12:40, units: [62], km: 24}
  - {days: Sat, train: 233, from: Hx, dep: 16:30, to: Sk, arr: 17:00, units: [62], km: 24}
  - {days: Sat, train: 234, from: Sk, dep: 17:10, to: Hx, arr: 17:40, units: [62], km: 24}
  - {days: Sat, train: 931, from: Hx, dep: 08:00, to: Dp, arr: 08:10, units: [63], km: 2, kind: empty}
  - {days: Sat, from: Dp, dep: 08:30, arr: 17:00, units: [63], kind: maintenance, activity: exam}

  - {days: Sun, train: 151, from: Mo, dep: 10:05, to: Hx, arr: 10:50, units: [71], km: 38}
  - {days: Sun, train: 152, from: Hx, dep: 14:10, to: Mo, arr: 14:55, units: [71], km: 38}
  - {days: Sun, train: 153, from: Mo, dep: 15:05, to: Hx, arr: 15:50, units: [71], km: 38}
  - {days: Sun, train: 154, from: Hx, dep: 18:10, to: Mo, arr: 18:55, units: [71], km: 38}
  - {days: Sun, train: 951, from: Dp, dep: 18:05, to: Hx, arr: 18:15, units: [72], km: 2, kind: empty}
  - {days: Sun, train: 251, from: Hx, dep: 18:30, to: Sk, arr: 19:00, units: [72], km: 24}
  - {days: Sun, train: 252, from: Sk, dep: 19:10, to: Hx, arr: 19:40, units: [72], km: 24}
  - {days: Sun, train: 156, from: Hx, dep: 21:10, to: Mo, arr: 21:55, units: [72], km: 38}
