// The look of the report. typeset.py appends the calls.

#let inks = (ok: rgb("#11632b"), ng: rgb("#c00000"), open: rgb("#7a4b00"), quiet: luma(90))
#let fills = (ng: rgb("#ffe0e0"), open: rgb("#fff2cc"))
#let hair = 0.3pt + luma(150)
#let text-width = 175mm
#let page-room = 238mm  // under a heading

#let toned(tone, body) = {
  if tone == "" { body }
  else if tone == "strong" { text(weight: "bold", body) }
  else if tone in fills { text(fill: inks.at(tone), weight: "bold", body) }
  else { text(fill: inks.at(tone), body) }
}

#let chapter(level, number, title, new-page) = {
  if new-page { pagebreak(weak: true) }
  heading(level: level, number + h(0.8em) + title)
}

// A one-line note takes no height of its own, so at a page's foot it hangs into the margin and does not open a page.
#let aside(body) = context {
  let size = measure(body)
  if size.width > text-width { block(above: 4pt, body) }
  else {
    block(above: 0pt, below: 0pt, width: 100%, height: 0pt, place(dy: 4pt, body))
    v(size.height + 4pt)
  }
}

#let remark(tone, body) = {
  if tone == "" { block(body) }
  else if tone == "quiet" { aside(text(size: 7.5pt, fill: inks.quiet, body)) }
  else {
    let ink = inks.at(tone)
    block(width: 100%, inset: 6pt, fill: fills.at(tone, default: none), stroke: 1pt + ink,
      text(size: 10pt, weight: "bold", fill: ink, body))
  }
}

#let narrowed(body, room) = context {
  let size = measure(body).width
  if size > room { scale(room / size * 100%, reflow: true, box(width: size, body)) } else { body }
}

// The cells of one line: title and clause, mathematics, verdict.
#let entry(title, clause, maths, wide: false, verdict: none, note: none) = {
  let tone = if verdict == none { "" } else { verdict.at(0) }
  let cell = grid.cell.with(fill: fills.at(tone, default: none), breakable: false)
  let label = text(size: 8pt, title)
  if clause != none { label += [ ] + box(text(size: 6.5pt, fill: inks.quiet, "[" + clause + "]")) }
  let body = maths
  if wide { body = block(below: 5pt, label) + narrowed(maths, text-width - if verdict == none { 4mm } else { 20mm }) }
  if note != none { body += block(above: 5pt, text(size: 8pt, toned(tone, note))) }
  if not wide { (cell(inset: (right: 5pt), label),) }
  (cell(colspan: 1 + int(wide) + int(verdict == none), body),)
  if verdict != none {
    (cell(align: right + horizon, text(size: 8pt, verdict.at(2) + " " + box(text(weight: "bold", toned(tone, verdict.at(1)))))),)
  }
}

#let lines(..cells) = grid(
  columns: (47mm, 1fr, 16mm), align: left + horizon, inset: (x: 2pt, y: 3pt),
  stroke: (bottom: 0.2pt + luma(215)), ..cells,
)

#let field(side, tone, body) = table.cell(
  align: side + horizon, breakable: false, ..if tone in fills { (fill: fills.at(tone)) }, toned(tone, body),
)

#let sheet(title, widths, head, cells, dense) = {
  if title != none { block(sticky: true, above: 8pt, below: 4pt, text(size: 8.5pt, weight: "bold", title)) }
  set text(size: if dense { 7.3pt } else { 8pt })
  set par(leading: 0.45em)
  block(breakable: cells.len() > 18 * widths.len() or widths.any(width => width != auto), table(
    columns: widths, stroke: hair, inset: if dense { (x: 2.5pt, y: 2.6pt) } else { (x: 4.5pt, y: 3.5pt) },
    fill: (_, y) => if y == 0 and head.len() > 0 { luma(238) },
    ..if head.len() > 0 { (table.header(..head),) }, ..cells,
  ))
}

#let picture(title, svg, width) = block(width: 100%, breakable: false, above: 8pt, below: 8pt, align(center, {
  image(bytes(svg), format: "svg", width: calc.min(width, text-width))
  if title != none { block(above: 4pt, text(size: 8pt, title)) }
}))

#let one-page(body) = context {
  let share = page-room / measure(block(width: text-width, body)).height
  if share >= 1 or share < 0.75 { body }
  else { scale(share * 100%, origin: top + left, reflow: true, block(width: text-width / share, body)) }
}

// The chapter that the page's first line belongs to.
#let running-title(depth) = context {
  let headings = heading.where(level: depth).or(heading.where(level: depth - 1))
  let first = query(headings.after(here())).at(0, default: none)
  let opens = first != none and first.location().page() == here().page() and first.location().position().y < 28mm
  let current = if opens { first } else { query(headings.before(here())).at(-1, default: none) }
  if current != none { current.body }
}

#let margin-line(first, second) = {
  set text(size: 7.5pt, fill: inks.quiet)
  let clipped(body) = block(width: 100%, height: 1.2em, inset: (top: 0.2em), clip: true, align(top, body))
  grid(columns: (1fr, 1fr), align: (left, right), clipped(first), clipped(second))
}

#let report(
  font: none, language: none, name: none, title: none, subject: none, fields: (), verdicts: (),
  responsibility: none, signatures: (), imprint: none, contents: none, depth: 2, body,
) = {
  set document(title: name, date: none)
  set text(font: font, lang: language, size: 9pt, hyphenate: false, cjk-latin-spacing: none)
  set par(leading: 0.55em)
  set block(spacing: 6pt)
  set page(paper: "a4", margin: (left: 20mm, right: 15mm, top: 20mm, bottom: 20mm))
  show math.equation: set text(font: ("New Computer Modern Math", font))
  show math.equation.where(block: true): set align(left)
  show math.equation.where(block: true): set block(spacing: 0pt)
  show heading: set text(size: 9.5pt)
  show heading: set block(above: 11pt, below: 5pt)
  show heading.where(level: 2): set text(size: 11pt)
  show heading.where(level: 1): set text(size: 13pt)
  show heading.where(level: 1): set block(above: 16pt, below: 8pt, width: 100%, inset: (bottom: 4pt), stroke: (bottom: 0.8pt))

  v(1fr)
  align(center, {
    block(below: 14mm, text(size: 28pt, weight: "bold", title))
    block(below: 16mm, text(size: 15pt, subject))
    block(width: 150mm, {
      set align(left)
      text(size: 10.5pt, grid(columns: (auto, 1fr), inset: 7pt, stroke: (bottom: hair), ..fields))
      v(8mm)
      verdicts.join()
    })
  })
  v(1.2fr)
  align(center, block(width: 150mm, breakable: false, {
    align(left, responsibility)
    v(3mm)
    table(columns: signatures.map(_ => 1fr), rows: 22mm, stroke: 0.5pt, align: left, ..signatures)
    v(6mm)
    text(fill: inks.quiet, imprint)
  }))

  set page(
    header: margin-line(name, running-title(depth)),
    footer: margin-line(imprint, context counter(page).display("1 / 1", both: true)),
  )
  heading(outlined: false, contents)
  show outline.entry.where(level: 1): set block(above: 9pt)
  outline(title: none, depth: depth, indent: 1.5em)
  body
}
