#!/usr/bin/env bash
# Keeps the translations in step with the sources.
# Usage: ui/po/catalogues.sh update | check | extract FILE.pot
set -euo pipefail
export LC_ALL=C.UTF-8
here=$(dirname "$(readlink -f "$0")")
template=$(mktemp)
trap 'rm -f "$template"' EXIT

(
    cd "$here/../.."
    grep -rlE '\<N?_\(|gettext\(|translatable=' --include='*.c' --include='*.ui' \
        drivers sequences station reports ui/gtk | sort |
        xgettext --files-from=- --from-code=UTF-8 --keyword=_ --keyword=N_ --no-location \
            --add-comments=Translators --package-name=lcdstation --output=- |
        sed '/^#, c-format$/{N;s/.*\n\(msgid "% \)/\1/}' # "% of the baseline" is no format
) >"$template"

case ${1:-} in
extract) cp "$template" "$2" ;;
update)
    for file in "$here"/*.po; do
        msgmerge --quiet --no-wrap --no-fuzzy-matching "$file" "$template" |
            msgattrib --no-obsolete --no-wrap | sed '/^"POT-Creation-Date:/d' >"$file.new"
        mv "$file.new" "$file"
    done
    ;;
check)
    for file in "$here"/*.po; do
        msgcmp "$file" "$template"
        # The formats are checked as the sources mark them, whatever the file's own flags say.
        msgmerge --quiet "$file" "$template" | msgattrib --only-fuzzy | (! grep .)
        msgfmt --check --output-file=/dev/null "$file"
    done
    ;;
*)
    echo "usage: $0 update | check | extract FILE.pot" >&2
    exit 2
    ;;
esac
