wellgrid_layer(wells table)
