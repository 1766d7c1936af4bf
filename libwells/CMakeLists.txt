wellgrid_layer(wells table)
# As one unit, so that the steps of reading a row are inlined into each other.
set_target_properties(wellgrid_wells PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
