// The look of a printed page. Only fonts that come with Typst are named.
#let accent = rgb("#1d4f82")
#let tint = rgb("#e9f0f7")
#let alarm = rgb("#a31515")
#let quiet = luma(70)

#let sheet(
  title: "", course: "", subtitle: "", name: "", student: "", paper: "a4", lang: "en", number: 1,
  body,
) = {
  let end = label("end-" + str(number))
  set text(font: ("New Computer Modern", "Libertinus Serif"), size: 10.5pt, lang: lang)
  set par(justify: true, leading: 0.68em, spacing: 0.95em)
  set page(paper: paper, margin: (x: 22mm, top: 20mm, bottom: 22mm), footer: context {
    set text(size: 8.5pt, fill: quiet)
    (title, subtitle, student).filter(part => part != "").join(" · ")
    h(1fr)
    [#counter(page).display() / #counter(page).at(end).first()]
  })
  counter(page).update(1)
  show heading.where(level: 1): set text(size: 12.5pt)
  show heading.where(level: 1): set block(above: 2em, below: 0.8em)
  show heading.where(level: 2): set text(size: 10.5pt)
  show heading.where(level: 2): set block(above: 1.5em, below: 0.8em)
  show math.equation.where(block: false): it => context {
    if measure(it).width < 6cm { box(it) } else { it }
  }
  block(width: 100%, stroke: (bottom: 0.7pt), inset: (bottom: 9pt), below: 1.3em, {
    set par(justify: false, leading: 0.5em, spacing: 10pt)
    grid(
      columns: (1fr, auto), align: bottom, column-gutter: 1em,
      text(fill: quiet, course),
      if student != "" { strong(student) } else if name != "" [#name #box(width: 6cm, stroke: (bottom: 0.4pt))],
    )
    par(text(size: 18pt, weight: "bold", title))
    if subtitle != "" { par(text(size: 12pt, fill: quiet, subtitle)) }
  })
  body
  [#metadata(none)#end]
}

#let section(label, title) = heading(level: 1, {
  label
  if title != "" { h(0.8em) + text(weight: "regular", style: "italic", title) }
})

// Indented where there is room, and shrunk where there is not.
#let measured(caption, body) = block(breakable: false, width: 100%, layout(room => {
  let size = measure(body)
  let factor = calc.min(1, room.width / size.width, 19cm / size.height)
  let whole = box(width: size.width + 0.1pt, body)
  pad(left: calc.min(18pt, room.width - factor * size.width), stack(
    spacing: 5pt,
    ..if caption != "" { (text(size: 9pt, style: "italic", fill: quiet, caption),) },
    if factor < 1 { scale(factor * 100%, origin: top + left, reflow: true, whole) } else { body },
  ))
}))

#let fitted(caption, fits, body) = {
  if fits { pad(left: 18pt, block(breakable: false, body)) } else { measured(caption, body) }
}

#let pivot(body) = box(stroke: 0.9pt, fill: white, outset: (x: 3pt, y: 1.2pt), body)

#let sign(glyph) = text(font: "DejaVu Sans Mono", glyph)

#let wrong(body) = text(
  fill: alarm, weight: "bold",
  underline(offset: 2pt, stroke: 0.9pt, evade: false, body) + h(1pt) + sign("✗"),
)

#let comment(bad, lead, body) = {
  let ink = if bad { alarm } else { rgb("#1b6b34") }
  block(
    width: 100%, inset: (x: 8pt, y: if bad { 7pt } else { 3pt }), above: 0.8em, below: 0.8em,
    stroke: (left: 2pt + ink), fill: if bad { rgb("#fcf1f0") },
    par(justify: false, text(fill: ink, sign(if bad { "✗" } else { "✓" }) + " " + strong(lead)) + " " + body),
  )
}

#let ledger(header, ..rows) = block(breakable: rows.pos().len() > 25, {
  set par(justify: false)
  table(
    columns: (1fr, auto), align: (left, right), stroke: none, inset: (x: 0pt, y: 4pt),
    column-gutter: 1em, table.header(..header.map(emph)),
    ..rows.pos().map(((bold, item, amount)) => if bold {
      (table.hline(stroke: 0.4pt), strong(item), strong(amount))
    } else { (pad(left: 1.2em, item), amount) }).flatten(),
  )
})

#let cells(style, caption, width, fits: false, ..items) = fitted(caption, fits, {
  set par(justify: false)
  // A row grows to hold a stacked fraction; otherwise all cells are equally tall, and so level.
  set text(top-edge: 0.9em, bottom-edge: -0.28em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  show math.equation: it => box(height: 1.18em, baseline: 0.28em) + it
  let ruled = style == "tableau"
  let gap = if width > 20 { 3pt } else if width > 13 { 4.5pt } else { 8pt }
  table(
    columns: width,
    stroke: none,
    align: horizon,
    inset: if ruled { (x: gap, y: 3pt) } else {
      (x, _) => (
        left: if x == width - 1 { 16pt } else { 1.8pt },
        right: if x == 0 { 6pt } else { 1.8pt },
        y: 1.6pt,
      )
    },
    ..if ruled { (table.hline(stroke: 0.8pt),) },
    ..items,
    ..if ruled { (table.hline(stroke: 0.8pt),) },
  )
})

#let answer(lead, body) = block(
  width: 100%, breakable: false, fill: rgb("#f1f5f9"), stroke: (left: 2pt + accent),
  inset: (x: 10pt, y: 11pt), par(justify: false, leading: 1.4em, strong(lead) + " " + body),
)

#let typed(source) = block(
  width: 100%, breakable: false, fill: luma(246), inset: 9pt,
  text(size: 10pt, raw(source, block: true)),
)

#let listing(width, ..items) = {
  set par(justify: false)
  set text(size: 9.5pt)
  table(
    columns: width, align: left + horizon, inset: (left: 0pt, right: 10pt, y: 4.5pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.7pt } else { 0.3pt + luma(200) }),
    ..items,
  )
}

#let picture(svg, description, ..legend) = block(breakable: false, above: 1.2em, grid(
  columns: (9cm, 1fr), column-gutter: 10pt, align: horizon,
  image(bytes(svg), format: "svg", width: 100%, alt: description),
  {
    set text(size: 9.5pt)
    set par(justify: false, leading: 0.55em, spacing: 1em)
    legend.pos().map(par).join()
  },
))
