# shellcheck shell=bash
# Bash completion for xlat(1). It works with or without the bash-completion package.

# The first column of the list, and the indented names that ICU adds below it.
_xlat_pages() {
  "$1" --list 2>/dev/null | awk '
    /^  / { for (i = 1; i <= NF; i++) print $i }
    $2 ~ /^(EBCDIC|ASCII|Unicode)$/ { print $1 }'
}

_xlat_options() {
  local any='--help --version'
  local conversion="$any --from-code --to-code --table --adatrt --client --node --dbid --reverse
    --output"
  local stream="$conversion --discard --substitute --silent --shape"
  case $1 in
    kernels) echo "$any" ;;
    table) echo "$conversion --as" ;;
    records)
      echo "$stream --format --search --framing --to-framing --allow-short --on-invalid --plus-sign
        --from-order --from-float --from-wide --to-order --to-float --to-wide --skip --count
        --define --file"
      ;;
    *) echo "$stream --list" ;;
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
    -f | -t | --from-code | --to-code | --from-wide | --to-wide) words=$(_xlat_pages "$1") ;;
    --table) words='adabas adabas-printed' files=true ;;
    --client) words='ebcdic ascii' ;;
    --framing | --to-framing)
      words='fixed rdw rdw-exclusive bdw elength e4length ilength i4length newline'
      ;;
    --on-invalid) words='fail zero copy' ;;
    --plus-sign) words='c f' ;;
    --from-order | --to-order) words='big little' ;;
    --from-float | --to-float) words='ibm ieee vax-d vax-g' ;;
    --as) words='txt bin c asm' ;;
    -o | --output | --define) files=true ;;
    --format | --search)
      # Bash keeps the @ of @FILE in the word that it replaces, and may also make it a word.
      if [[ $word == @* ]]; then
        mapfile -t COMPREPLY < <(compgen -P @ -f -- "${word#@}")
        return
      fi
      ;;
    @ | =@)
      mapfile -t COMPREPLY < <(compgen -P @ -f -- "$word")
      return
      ;;
    --node | --dbid | --file | --skip | --count) ;;
    *)
      if [[ $word == -* ]]; then
        words=$(_xlat_options "$command")
      elif [ "$COMP_CWORD" -eq 1 ]; then
        words='records table kernels' files=true
      elif [ "$command" = table ]; then
        words='show check export'
      elif [ "$command" != kernels ]; then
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
