"""Forces, swings and tilts of one rigid body that links hold. Units are N, mm and degrees."""
