// The page's style sheet. It has no `<` or `&`, so that the page stays well-formed XML.
#include "harness/report/page.hpp"

namespace matchsmith::report {

std::string_view style_sheet() {
  return R"css(
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --well: #f3f4f6; --line: #d9dde3; --ink: #1b2027; --dim: #59636e;
  --good: #17692f; --good-wash: #e4f5e8; --bad: #b3202c; --bad-wash: #fdebec;
  --open: #835400; --open-wash: #fff3d1; --link: #0b5cc4;
}
.c0 { color: #2a78d6 } .c1 { color: #e0701a } .c2 { color: #1a9c6b } .c3 { color: #b455c8 }
.c4 { color: #d64560 } .c5 { color: #1ba3b8 } .c6 { color: #a08c10 } .c7 { color: #7f8794 }
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --card: #191d24; --well: #222730; --line: #353c47; --ink: #e4e8ee;
    --dim: #9ba5b1; --good: #6bd489; --good-wash: #14291b; --bad: #ff8d92; --bad-wash: #36191c;
    --open: #ecc05a; --open-wash: #32280f; --link: #79b4ff;
  }
  .tree svg { filter: invert(.92) hue-rotate(180deg) }
}
* { box-sizing: border-box }
body {
  max-width: 68rem; margin: 0 auto; padding: 1rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; text-size-adjust: 100%;
}
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
h1 { margin: 0; font-size: 1.6rem; line-height: 1.25 }
h2 { margin: 1.6rem 0 .6rem; font-size: 1.15rem }
h4 { margin: .7rem 0 .2rem; color: var(--dim); font-size: .8rem; font-weight: 600 }
ul { margin: 0; padding: 0; list-style: none }
code { font: 13px/1.45 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace }
pre {
  margin: 0; padding: .5rem .7rem; max-height: 28rem; overflow: auto; border-radius: 6px;
  background: var(--well); font-size: 13px; white-space: pre-wrap;
}
nav { display: flex; flex-wrap: wrap; gap: .2rem 1rem; margin-bottom: .8rem }
nav b { margin-right: auto }
footer { margin: 2rem 0 1rem; color: var(--dim); font-size: .85rem }
.note { margin: .5rem 0; color: var(--dim); font-size: .87rem }
.good { color: var(--good); background: var(--good-wash) }
.bad { color: var(--bad); background: var(--bad-wash) }
.open { color: var(--open); background: var(--open-wash) }
.badge { padding: .1rem .5rem; border-radius: 1rem; font-size: .82rem; font-weight: 600 }

.verdict { padding: .9rem 1.1rem; border-radius: 8px }
.verdict p { margin: .2rem 0 0; color: var(--ink) }
.tiles { display: flex; flex-wrap: wrap; gap: .6rem; margin-top: .6rem }
.tiles li { flex: 1 1 9rem; padding: .55rem .9rem; color: var(--dim); font-size: .87rem }
.tiles b { display: block; color: var(--ink); font-size: 1.25rem; white-space: nowrap }
.tiles li, .finding, figure, .scroll, .rules, .contents {
  border: 1px solid var(--line); border-radius: 8px; background: var(--card);
}
.problems li { margin: .4rem 0; padding: .5rem .9rem; border-radius: 8px; background: var(--open-wash) }

.finding { margin: .7rem 0; padding: .6rem 1rem }
.finding > summary { cursor: pointer; font-size: 1.02rem }
.finding > summary span { float: right; color: var(--dim); font-size: .87rem; line-height: 1.7 }
.finding > summary + * { clear: both }
.new > summary b:first-child { color: var(--bad) }
.undecided > summary b:first-child { color: var(--open) }
.sides { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 1.2rem }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: .6rem }
.pair > div { display: flex; flex-direction: column }
.pair pre { flex: 1 }
.program pre, .stack pre { white-space: pre }
.expected pre { background: var(--good-wash) }
.actual pre { background: var(--bad-wash) }
.replay code { user-select: all }
.tree { max-height: 44rem; overflow: auto; text-align: center }
.tree svg {
  width: clamp(var(--width) * .55, 100%, var(--width) * .8); height: auto; vertical-align: top;
}

.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.2rem; margin-bottom: .6rem; font-size: .87rem }
.legend i {
  display: inline-block; width: 1.4rem; margin-right: .4rem; border-top: 3px solid; vertical-align: middle;
}
.legend .dashed { border-top-style: dashed } .dashed polyline { stroke-dasharray: 5 3 }
.legend .dotted { border-top-style: dotted } .dotted polyline { stroke-dasharray: 1.5 2 }
.plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 20rem), 1fr)); gap: .6rem }
.plots:has(figure:nth-child(4)) { grid-template-columns: repeat(auto-fit, minmax(min(100%, 24rem), 1fr)) }
figure { margin: 0; padding: .6rem .7rem }
figcaption { font-size: .9rem; font-weight: 600 }
.plot { display: block; width: 100%; max-width: 28rem; margin: .3rem auto 0 }
.plot text { fill: var(--dim); font-size: 11px }
.plot .grid { stroke: var(--line); stroke-width: .6 }
.plot .axis { stroke: var(--dim) }
.plot polyline { fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linejoin: round }
.plot circle { fill: currentColor }

.rules { columns: 17rem; padding: .6rem; font-size: .8rem }
.contents { columns: 26rem; padding: .6rem; font-size: .87rem }
.rules li, .contents li {
  display: flex; justify-content: space-between; gap: .5rem; padding: .1rem .4rem; break-inside: avoid;
}
.rules span, .contents span { color: var(--dim); font-variant-numeric: tabular-nums; white-space: nowrap }
.rules .unused, .unused span { color: var(--bad); background: var(--bad-wash); font-weight: 700 }
.scroll { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: .87rem }
th, td { padding: .3rem .7rem; text-align: left; white-space: nowrap }
th { color: var(--dim); font-weight: 600 }
tbody { border-top: 1px solid var(--line) }
.words { white-space: normal }
.n { text-align: right; font-variant-numeric: tabular-nums }
.sum { background: var(--well); font-weight: 600 }
@media (max-width: 46rem) {
  body { padding: .7rem }
  nav { gap: .2rem .7rem; font-size: .87rem }
  nav b { width: 100% }
  .sides { grid-template-columns: minmax(0, 1fr) }
  .finding { padding: .6rem .7rem }
}
)css";
}

}  // namespace matchsmith::report
