wellgrid_layer(emis table wells)
