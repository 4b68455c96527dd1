# shellcheck shell=bash
# Bash completion for xlat(1). It works with or without the bash-completion package.

# _xlat_pages COMMAND WORD: the first column of the list, and the indented names that ICU adds below
# it. Aliases would swamp those, so they are offered only for a word that no such name starts with.
_xlat_pages() {
  "${1/#\~\//$HOME/}" --list 2>/dev/null | word=$2 awk '
    function fits(name) { return index(name, ENVIRON["word"]) == 1 }
    function offer(name) { if (fits(name)) { print name; offered = 1 } }
    /^  / { for (i = 1; i <= NF; i++) offer($i) }
    $2 ~ /^(EBCDIC|ASCII|Unicode)$/ {
      offer($1)
      aliases = $0
      gsub(/.*\(|\)/, "", aliases)
      for (i = split($1 " " aliases, names); i > 0; i--)
        others[names[i] ($2 == "EBCDIC" && ENVIRON["word"] ~ /,/ ? ",swaplfnl" : "")]
    }
    END { if (!offered) for (name in others) if (fits(name)) print name }'
}

# Completes @FILE. Bash takes the @ for part of the name, so it would neither quote the name nor
# see that it is a folder.
_xlat_at_file() {
  local file
  COMPREPLY=()
  while IFS= read -r file; do
    if [ -d "$file" ]; then
      file+=/
      compopt -o nospace 2>/dev/null
    fi
    COMPREPLY+=("@$(printf %q "$file")")
  done < <(compgen -f -- "$1")
}

_xlat_options() {
  local any='--help --usage --version'
  local conversion="$any --from-code --to-code --table --adatrt --client --node --dbid --reverse
    --output"
  local stream="$conversion --substitute --silent --verbose --shape --threads"
  local layout='--format --search --copybook --use --odo --fdt --isn --count-size --null-indicators
    --dst'
  case $1 in
    layout) echo "$any $layout" ;;
    kernels) echo "$any" ;;
    table) echo "$conversion --as" ;;
    records)
      echo "$stream $layout --framing --to-framing --allow-short --on-invalid --plus-sign
        --pad-short
        --from-order --from-float --from-wide --to-order --to-float --to-wide --skip --count
        --on-empty --from-sign --to-sign --from-comp --to-comp
        --lrecl --to-lrecl --skip-head --skip-tail --define --file
        --as --no-header --only --max-occurs --keep-blanks"
      ;;
    *)
      echo "$stream --discard --list --lrecl --to-lrecl --framing --to-framing --keep-blanks
        --skip-head --skip-tail --skip --count"
      ;;
  esac
}

_xlat() {
  local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} command=
  [ "$COMP_CWORD" -eq 1 ] || command=${COMP_WORDS[1]}
  # Bash makes three words of --option=value.
  if [ "$word" = = ]; then
    word=
  elif [ "$option" = = ]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  local words='' files=false
  case $option in
    -f | -t | --from-code | --to-code | --from-wide | --to-wide)
      mapfile -t COMPREPLY < <(_xlat_pages "$1" "$(tr '[:upper:]' '[:lower:]' <<<"$word")")
      return
      ;;
    --table) words='adabas adabas-printed' files=true ;;
    --client) words='ebcdic ascii' ;;
    --framing | --to-framing)
      words='fixed rdw rdw-exclusive bdw elength e4length ilength i4length newline
        rdw-le rdw-le-exclusive none'
      ;;
    --on-invalid) words='fail zero copy' ;;
    --on-empty) words='fail keep zero' ;;
    --plus-sign) words='c f keep' ;;
    --from-sign | --to-sign) words='ascii overpunch' ;;
    --from-order | --to-order | --from-comp | --to-comp) words='big little' ;;
    --from-float | --to-float) words='ibm ieee vax-d vax-g' ;;
    --as)
      words='txt bin c asm'
      [ "$command" != records ] || words='csv excel jsonl'
      ;;
    --odo) words='slide padded' ;;
    --count-size) words='1 2 4' ;;
    -o | --output | --copybook | --fdt | --define) files=true ;;
    --format | --search)
      # Bash keeps the @ of @FILE in the word that it replaces, and may also make it a word.
      if [[ $word == @* ]]; then
        _xlat_at_file "${word#@}"
        return
      fi
      ;;
    @ | =@)
      _xlat_at_file "$word"
      return
      ;;
    --use | --only | --max-occurs | --node | --dbid | --file | --skip* | --count | --threads | --*lrecl) ;;
    *)
      if [[ $word == -* ]]; then
        words=$(_xlat_options "$command")
      elif [ "$COMP_CWORD" -eq 1 ]; then
        words='records layout table kernels' files=true
      elif [ "$command" = table ]; then
        [[ " ${COMP_WORDS[*]:2:COMP_CWORD-2} " =~ \ (show|check|export)\  ]] ||
          words='show check export'
      elif [ "$command" != kernels ] && [ "$command" != layout ]; then
        files=true
      fi
      ;;
  esac

  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  if $files; then
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
  fi
}

complete -F _xlat xlat
