# shellcheck shell=bash
# SMOKE's settings for this set. Use:  . smoke.sh [GRID]
# Grids: G. WELLGRID_GRID also picks one, and WELLGRID_DIR names this folder if the shell cannot tell.
# The fallback surrogate stays off: gaps are filled already, and it would pull tons that lie off the grid onto it.
for wellgrid_name in ${wellgrid_files-}; do
  case $(printenv "$wellgrid_name") in "$wellgrid_dir"/*) unset "$wellgrid_name" ;; esac
done
wellgrid_files="AGREF ARINV ATPRO_HOURLY ATPRO_MONTHLY ATPRO_WEEKLY ATREF COSTCY GRIDDESC GSCNV GSPRO GSREF HOLIDAYS INVTABLE"
wellgrid_dir=${BASH_SOURCE:-$(readlink /proc/$$/fd/* 2>/dev/null | grep '/smoke\.sh$' | head -n 1)}
wellgrid_dir=$(cd "${WELLGRID_DIR:-$(dirname "${wellgrid_dir:-./smoke.sh}")}" && pwd)
wellgrid_grid=${WELLGRID_GRID:-G}
case " G " in *" ${1:-?} "*) wellgrid_grid=$1 ;; " none ") ;; *)
  case ${1-} in *[!A-Z0-9_]*) ;; *[A-Z]*[0-9]*|*[0-9]*[A-Z]*)  # any other word is an argument of the caller's own
    echo "smoke.sh: $1 is not a grid of this set (G); the grid is $wellgrid_grid" >&2 ;;
  esac ;;
esac
export AGREF="$wellgrid_dir/AGREF"
export ARINV="$wellgrid_dir/nonpoint.csv"
export ATPRO_HOURLY="$wellgrid_dir/ATPRO_HOURLY"
export ATPRO_MONTHLY="$wellgrid_dir/ATPRO_MONTHLY"
export ATPRO_WEEKLY="$wellgrid_dir/ATPRO_WEEKLY"
export ATREF="$wellgrid_dir/ATREF"
export COSTCY="${COSTCY:-$wellgrid_dir/COSTCY}"
export GRIDDESC="$wellgrid_dir/GRIDDESC"
export GSCNV="$wellgrid_dir/GSCNV"
export GSPRO="$wellgrid_dir/GSPRO"
export GSREF="$wellgrid_dir/GSREF"
export HOLIDAYS="$wellgrid_dir/HOLIDAYS"
export INVTABLE="${INVTABLE:-$wellgrid_dir/INVTABLE}"
export RENORM_TPROF=Y
export POLLUTANT_CONVERSION=Y
export IOAPI_GRIDNAME_1="$wellgrid_grid"
export IOAPI_ISPH=20
export SRGDESC="$wellgrid_dir/$wellgrid_grid/SRGDESC"
export SRGPRO_PATH="$wellgrid_dir/$wellgrid_grid/"
export SMK_DEFAULT_SRGID=7002
export SMK_USE_FALLBACK=N
