#pragma once

#include <netcdf.h>

#include "machine/on_demand.hpp"

// Every function of netCDF's that is called.
namespace wellgrid {

extern const SharedLibrary netcdf_library;

WELLGRID_ON_DEMAND(netcdf_library, nc_abort);
WELLGRID_ON_DEMAND(netcdf_library, nc_close);
WELLGRID_ON_DEMAND(netcdf_library, nc_create);
WELLGRID_ON_DEMAND(netcdf_library, nc_def_dim);
WELLGRID_ON_DEMAND(netcdf_library, nc_def_var);
WELLGRID_ON_DEMAND(netcdf_library, nc_def_var_chunking);
WELLGRID_ON_DEMAND(netcdf_library, nc_def_var_deflate);
WELLGRID_ON_DEMAND(netcdf_library, nc_def_var_fill);
WELLGRID_ON_DEMAND(netcdf_library, nc_del_att);
WELLGRID_ON_DEMAND(netcdf_library, nc_enddef);
WELLGRID_ON_DEMAND(netcdf_library, nc_get_att_double);
WELLGRID_ON_DEMAND(netcdf_library, nc_get_att_text);
WELLGRID_ON_DEMAND(netcdf_library, nc_inq_attlen);
WELLGRID_ON_DEMAND(netcdf_library, nc_inq_atttype);
WELLGRID_ON_DEMAND(netcdf_library, nc_inq_dimid);
WELLGRID_ON_DEMAND(netcdf_library, nc_inq_dimlen);
WELLGRID_ON_DEMAND(netcdf_library, nc_inq_var_fill);
WELLGRID_ON_DEMAND(netcdf_library, nc_inq_varid);
WELLGRID_ON_DEMAND(netcdf_library, nc_open);
WELLGRID_ON_DEMAND(netcdf_library, nc_put_att_double);
WELLGRID_ON_DEMAND(netcdf_library, nc_put_att_float);
WELLGRID_ON_DEMAND(netcdf_library, nc_put_att_int);
WELLGRID_ON_DEMAND(netcdf_library, nc_put_att_text);
WELLGRID_ON_DEMAND(netcdf_library, nc_put_var_double);
WELLGRID_ON_DEMAND(netcdf_library, nc_put_vara_float);
WELLGRID_ON_DEMAND(netcdf_library, nc_put_vara_int);
WELLGRID_ON_DEMAND(netcdf_library, nc_set_var_chunk_cache);
WELLGRID_ON_DEMAND(netcdf_library, nc_strerror);

}  // namespace wellgrid
