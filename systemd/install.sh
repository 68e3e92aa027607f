#!/usr/bin/env bash
# Installs or upgrades Keelwatch from a folder of wheels. It needs no network.
#
#   install.sh WHEELS [--ship FOLDER] [--kiosk] [--root DIR]
#
# --root lays the files out under another folder and leaves users and systemd alone, for an image.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
wheels=${1:?give the folder of wheels}
shift
ship="" kiosk="" root=""
while (($#)); do
    case $1 in
        --ship) ship=$2; shift ;;
        --root) root=$2; shift ;;
        --kiosk) kiosk=yes ;;
        *) echo "Unknown option $1" >&2; exit 2 ;;
    esac
    shift
done
target=$root/etc/keelwatch/ship
if [[ -n $ship && -e $target ]]; then
    echo "$target exists and is not replaced. Move it away first, or leave out --ship." >&2
    exit 2
fi

# Each release gets an environment of its own, so a failed upgrade leaves the running one whole.
mkdir -p "$root/opt" "$root/etc/keelwatch" "$root/etc/systemd/system" "$root/var/cache/keelwatch"
release=$(mktemp -d "$root/opt/keelwatch-$(date -u +%Y%m%d)-XXXX")
chmod 755 "$release"
trap 'rm -rf "$release"' ERR
python3 -m venv "$release"
"$release/bin/pip" install --quiet --no-index --find-links "$wheels" keelwatch

run=(env "NUMBA_CACHE_DIR=$root/var/cache/keelwatch")
if [[ -z $root ]]; then
    id keelwatch &>/dev/null || useradd --system --no-create-home --shell /usr/sbin/nologin keelwatch
    install -d -o keelwatch -g keelwatch -m 750 /var/lib/keelwatch /var/cache/keelwatch
    run=(runuser -u keelwatch -- "${run[@]}")
fi
"${run[@]}" "$release/bin/keelwatch" compile

if [[ -n $ship ]]; then
    # It belongs to root, so the service and its panel can read the approved data but not change them.
    trap 'rm -rf "$release" "$target"' ERR
    cp -r "$ship" "$target"
    chmod -R u=rwX,go=rX "$target"
fi
"${run[@]}" "$release/bin/keelwatch" check "$target"
trap - ERR
ln -sfn "$(basename "$release")" "$root/opt/keelwatch"

units=(keelwatch.service ${kiosk:+keelwatch-kiosk.service})
for unit in "${units[@]}"; do
    install -m 644 "$here/$unit" "$root/etc/systemd/system/"
done
if [[ -z $root ]]; then
    [[ -z $kiosk ]] || id keelwatch-kiosk &>/dev/null || useradd --create-home --groups audio,video keelwatch-kiosk
    systemctl daemon-reload
    systemctl enable "${units[@]}"
    systemctl restart "${units[@]}"
fi
echo "Keelwatch is installed in $release."
