# Sourced after harness.sh. `compile_articles DIR` sets every table of a result folder in a
# one-column and a two-column article, and fails if anything sticks out of its page.

# article NAME CLASS_OPTION: compiles the body on standard input, twice for longtable's widths.
article() {
  {
    printf '\\documentclass[%s]{article}\n' "$2"
    printf '\\usepackage{amsmath,amssymb,booktabs,longtable}\n\\begin{document}\n'
    cat
    printf '\\end{document}\n'
  } >"$1.tex"
  for pass in 1 2; do expect 0 pdflatex -interaction=nonstopmode -halt-on-error "$1.tex"; done
  ! grep -E -A1 'Overfull|Float too large|Missing character|multiply defined' "$1.log" >err ||
    fail "$1.pdf is not fit to print"
}

# float ENVIRONMENT FILE: the body in a float of the author's own, under the suggested caption.
float() {
  printf '\\begin{%s}[t]\\centering\\small\n%s\n\\input{%s}\n\\end{%s}\n' \
    "$1" "$(sed -n 's/^% \(\\caption.*\)/\1/p' "$2")" "$2" "$1"
}

# The bodies that each fit a float: the parts of a long table, and the whole of a short one.
bodies() {
  for body in "$1"/tables/*-body.tex; do
    if [ -e "${body%.tex}-1.tex" ]; then ls -v "${body%.tex}"-*.tex; else echo "$body"; fi
  done
}

compile_articles() {
  local table name body
  for table in "$1"/tables/*.csv; do
    [ -s "${table%.csv}.tex" ] && [ -s "${table%.csv}-body.tex" ] || fail "$table lacks its LaTeX"
  done
  article one-column onecolumn < <(
    for table in "$1"/tables/*.csv; do printf '\\input{%s}\n' "${table%.csv}.tex"; done
    for body in $(bodies "$1"); do float table "$body" && echo '\clearpage'; done
  )
  article two-column twocolumn < <(
    for body in $(bodies "$1"); do
      # The counts of solved problems must fit a single column.
      case $body in */solved-* | */closest-reading-*) name=table ;; *) name='table*' ;; esac
      float "$name" "$body" && echo 'Text. \clearpage'
    done
  )
}
