# SMOKE's settings for this set. Use:  source smoke.csh [GRID]
# Grids: G. WELLGRID_GRID also picks one, and WELLGRID_DIR names this folder if the shell cannot tell.
# The fallback surrogate stays off: gaps are filled already, and it would pull tons that lie off the grid onto it.
if ($?wellgrid_files) then
  foreach wellgrid_name ($wellgrid_files)
    if ("`printenv $wellgrid_name || true`" =~ "$wellgrid_dir"/*) unsetenv $wellgrid_name
  end
endif
set wellgrid_files = (AGREF ARINV ATPRO_HOURLY ATPRO_MONTHLY ATPRO_WEEKLY ATREF COSTCY GRIDDESC GSCNV GSPRO GSREF HOLIDAYS INVTABLE)
set wellgrid_dir = "`find /proc/$$/fd -lname '*/smoke.csh' -printf '%l' -quit`"
if ("$wellgrid_dir" == "") set wellgrid_dir = "$cwd/smoke.csh"
set wellgrid_dir = "$wellgrid_dir:h"
if ($?WELLGRID_DIR) then
  set wellgrid_dir = "$WELLGRID_DIR"
endif
set wellgrid_grid = "G"
if ($?WELLGRID_GRID) then
  set wellgrid_grid = "$WELLGRID_GRID"
endif
if ($#argv > 0) then
  if (" G " =~ *" $argv[1] "*) then
    set wellgrid_grid = "$argv[1]"
  else if ("G" != none && "$argv[1]" =~ *[A-Z]* && "$argv[1]" =~ *[0-9]* && "$argv[1]" !~ */*) then
    echo "smoke.csh: $argv[1] is not a grid of this set (G); the grid is $wellgrid_grid" >> /dev/stderr
  endif
endif
setenv AGREF "$wellgrid_dir/AGREF"
setenv ARINV "$wellgrid_dir/nonpoint.csv"
setenv ATPRO_HOURLY "$wellgrid_dir/ATPRO_HOURLY"
setenv ATPRO_MONTHLY "$wellgrid_dir/ATPRO_MONTHLY"
setenv ATPRO_WEEKLY "$wellgrid_dir/ATPRO_WEEKLY"
setenv ATREF "$wellgrid_dir/ATREF"
if (! $?COSTCY) setenv COSTCY "$wellgrid_dir/COSTCY"
setenv GRIDDESC "$wellgrid_dir/GRIDDESC"
setenv GSCNV "$wellgrid_dir/GSCNV"
setenv GSPRO "$wellgrid_dir/GSPRO"
setenv GSREF "$wellgrid_dir/GSREF"
setenv HOLIDAYS "$wellgrid_dir/HOLIDAYS"
if (! $?INVTABLE) setenv INVTABLE "$wellgrid_dir/INVTABLE"
setenv RENORM_TPROF Y
setenv POLLUTANT_CONVERSION Y
setenv IOAPI_GRIDNAME_1 "$wellgrid_grid"
setenv IOAPI_ISPH 20
setenv SRGDESC "$wellgrid_dir/$wellgrid_grid/SRGDESC"
setenv SRGPRO_PATH "$wellgrid_dir/$wellgrid_grid/"
setenv SMK_DEFAULT_SRGID 7002
setenv SMK_USE_FALLBACK N
