#!/usr/bin/env bash
# Runs SMOKE's programs, from PATH, on the set in this script's folder.
#
#   run-smoke.sh GRID DATE WORK       such as:  run-smoke.sh WRAP36 2016-07-13 work
#
# It leaves WORK/emis_YYYYMMDD.nc: 25 hours from 00:00 UTC. Elevated point sources go to inln_YYYYMMDD.nc and
# stack_groups_YYYYMMDD.nc instead, for CMAQ's in-line plume rise. Logs and intermediate files are in WORK/GRID_YYYYMMDD/.
# To use a file of your own, name it in one of the variables that `replaceable` lists. Change settings in smoke.sh.
set -u

grids="@GRIDS@"
sectors="@SECTORS@"
replaceable="@REPLACEABLE@"

say() { printf 'run-smoke.sh: %s\n' "$1" >&2; }
fail() {
  say "$1"
  exit "${2:-1}"
}

[ $# -eq 3 ] || fail "give GRID, DATE (YYYY-MM-DD) and a folder to work in. The grids are: $grids" 2
grid=$1
date=$2
case $grid in '' | *' '*) grid="'$grid'" ;; esac
case " $grids " in *" $grid "*) ;; *) fail "$grid is not a grid of this set, which has: $grids" 2 ;; esac
[[ $date =~ ^[0-9]{4}-[0-9]{2}-[0-9]{2}$ ]] || fail "$date is not a date such as 2016-07-13" 2
julian=$(date -u -d "$date" +%Y%j 2>/dev/null) || fail "the calendar has no day $date" 2
day=${date//-/}
for program in smkinven grdmat spcmat temporal smkmerge; do
  command -v "$program" >/dev/null || fail "SMOKE's program $program is not on PATH"
done

absolute() { case $1 in /*) printf '%s' "$1" ;; *) printf '%s/%s' "$PWD" "$1" ;; esac; }
unset CDPATH
folder=$(dirname -- "$(readlink -f -- "${BASH_SOURCE[0]}")")
if [ -f "$folder/nonpoint.csv" ]; then sed -n '/^#/!q; s/^#DESC CAUTION:/run-smoke.sh: warning:/p' -- "$folder/nonpoint.csv" >&2; fi
work=$(absolute "$3")
steps=$work/${grid}_$day
mkdir -p -- "$steps" || fail "cannot make $steps"
[ ! -e "$steps/set" ] || [ -L "$steps/set" ] || fail "$steps/set is in the way"
rm -f -- "$steps"/{set,import_tmp_*,*.ncf,*.log,*.txt,*_dat/*.ncf} "$work"/{emis,inln,stack_groups}_"$day".nc

# SMOKE cuts long paths and splits them at spaces, so it reaches each input through a short link.
ln -s -- "$folder" "$steps/set" || fail "cannot make a link in $steps"
own=""
for name in $replaceable; do
  file=${!name-}
  unset "$name"
  # A set that was sourced earlier leaves the names of its own files behind.
  if [ -z "$file" ] || { [ "${file##*/}" = "$name" ] && grep -qs wellgrid_dir -- "${file%/*}/smoke.sh"; }; then continue; fi
  [ -f "$file" ] || fail "$name names $file, which is not a file"
  say "$name is yours: $file"
  ln -s -- "$(absolute "$file")" "$steps/$name.txt"
  own="$own $name"
done
programs=""
IFS=: read -r -a folders <<<"$PATH"
for entry in "${folders[@]}"; do programs=$programs:$(absolute "$entry"); done
PATH=${programs#:}
cd -- "$steps" || exit 1

# @SETTINGS@
unset WELLGRID_GRID MRG_FILEDESC OUTPUT ESCEN IOAPI_LOG_WRITE
export WELLGRID_DIR=$folder WELLGRID_MONTH=${day:4:2}
set +u
# shellcheck source=/dev/null
. set/smoke.sh "$grid"
set -u
for name in $(compgen -e); do
  case ${!name} in "$folder"/*) case $name in PATH | *PWD | LD_*) ;; *) export "$name=set/${!name#"$folder"/}" ;; esac ;; esac
done
for name in $own; do
  export "$name=$name.txt"
  [ "$name" != GSCNV ] || export POLLUTANT_CONVERSION=Y
done
if [ -f set/point-extra.csv ]; then
  cat -- "$PTINV" set/point-extra.csv >all_points.txt || exit 1
  export PTINV=all_points.txt
fi
export PROMPTFLAG=N IOAPI_OFFSET_64=Y SMK_TMPDIR=. SMK_MAXWARNING=100 SMK_MAXERROR=100 REPORT_DEFAULTS=N
export G_STDATE=$julian G_RUNLEN=250000 PROCDATES=dates.txt
printf '%s 0 %s\n' "$day" "$G_RUNLEN" >"$PROCDATES"

# try PROGRAM NAME: succeeds if the program does. Its log is NAME.log.
try() {
  log=$2.log
  LOGFILE=$log "$1" </dev/null >"$2.txt" 2>&1 && ! grep -qs 'ERROR ABORT' "$log"
}

stop() {
  say "$1 failed. From $steps/$log:"
  { grep -s -A 2 -w ERROR "$log" || tail -q -n 15 "$log" "${log%.log}.txt"; } | grep -v '^ *$' | head -n 30 >&2
  exit 1
}

run() { try "$@" || stop "$1"; }

export BASE_YEAR=${day:0:4}
[ "$SMKINVEN_MONTH" = 0 ] || export SMKINVEN_MONTH=$((10#${day:4:2}))
by_day=$DAY_SPECIFIC_YN by_hour=$HOUR_SPECIFIC_YN
if [ "$by_hour" = Y ]; then  # Smkinven then opens two tables of descriptions, which change no result
  printf '#DELIMITED\n"0","none"\n' >sccs.txt
  printf '0,0,"none"\n' >plants.txt
  export SCCDESC=${SCCDESC:-sccs.txt} ORISDESC=${ORISDESC:-plants.txt}
fi

# read_periods NAME SETTING VALUE FILES: a sector is read by day or by hour unless only the other one has such a file,
# which SMOKE wants in a list.
read_periods() {
  export "$2=$3"
  if [ -z "${!1-}" ]; then
    [ -z "$4" ] || export "$2=N"
    return 0
  fi
  head -n 1 -- "${!1}" | grep -q '^#LIST' && return
  printf '#LIST\n%s\n' "${!1}" >"$1.txt"
  export "$1=$1.txt"
}

merged=""
for sector in $sectors; do
  if [ "$sector" = A ]; then kind=area map=AREA prefix=AR; else kind=point map=PNTS prefix=PT; fi
  read_periods "${prefix}DAY" DAY_SPECIFIC_YN "$by_day" "${ARDAY-}${PTDAY-}"
  read_periods "${prefix}HOUR" HOUR_SPECIFIC_YN "$by_hour" "${ARHOUR-}${PTHOUR-}"
  export "${sector}DAY=${kind}_days.ncf" "${sector}HOUR=${kind}_by_hour.ncf"
  mkdir -p "${kind}_dat"
  export SMK_SOURCE=$sector "$map=./$kind.map.txt" "${sector}SRC=${kind}_sources.txt" "${sector}SCC=${kind}_sccs.txt"
  export REPINVEN=${kind}_inventory.txt "${sector}GMAT=${kind}_gmat.ncf" "${sector}GSUP=${kind}_surrogates.txt"
  export "${sector}SMAT_L=${kind}_moles.ncf" "${sector}SMAT_S=${kind}_grams.ncf" "${sector}SMAT=${kind}_moles.ncf"
  export "${sector}SSUP=${kind}_speciation.txt" "${sector}TMP=${kind}_hours_$julian.ncf"
  export "${sector}TMPNAME=${kind}_hours_" "${sector}TSUPNAME=${kind}_profiles_" INVNAME1=$kind INVNAME2=${kind}_sources
  run smkinven "smkinven_$kind"
  if ! try grdmat "grdmat_$kind"; then
    if [ "$sectors" = "$sector" ] || ! grep -qs 'No source-cell intersections' "$log"; then stop grdmat; fi
    say "no $kind source lies on $grid, so none is in the result; wellgrid check gives their tons"
    continue
  fi
  run spcmat "spcmat_$kind"
  run temporal "temporal_$kind"
  merged=$merged$sector
done
[ -n "$merged" ] || stop grdmat

case ${SMK_ELEV_METHOD-} in 1 | 2) SMK_ELEV_METHOD=2 ;; *) SMK_ELEV_METHOD=0 ;; esac
export SMK_ELEV_METHOD ELEV_WRITE_FAKE_SRC=N PELV=elevated.txt REPPELV=elevated_report.txt
export STACK_GROUPS=stack_groups.ncf INLN=inln.ncf
if [[ $merged != *P* || $SMK_ELEV_METHOD = 0 ]]; then
  SMK_ELEV_METHOD=0
elif ! command -v elevpoint >/dev/null; then
  say "elevpoint is not on PATH, so elevated sources too go into the surface layer"
  SMK_ELEV_METHOD=0
elif ! try elevpoint elevpoint; then
  grep -qs 'No groups, major sources' "$log" || stop elevpoint
  SMK_ELEV_METHOD=0
fi

export MRG_SOURCE=$merged SMKMERGE_CUSTOM_OUTPUT=Y MRG_REPSTA_YN=N MRG_REPCNY_YN=N MRG_METCHK_YN=N MRG_MARKETPEN_YN=N
export AOUT=A.ncf POUT=P.ncf EOUT=AP.ncf MRG_TOTOUT_UNIT=moles/day
run smkmerge smkmerge
if [ "$SMK_ELEV_METHOD" = 2 ]; then
  mv stack_groups.ncf "$work/stack_groups_$day.nc" && mv inln.ncf "$work/inln_$day.nc" || exit 1
fi
mv "$merged.ncf" "$work/emis_$day.nc" || exit 1
rm -f A.ncf P.ncf
printf 'Wrote %s\n' "$work/emis_$day.nc"
