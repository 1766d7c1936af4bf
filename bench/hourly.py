"""Hourly emissions in each model's format, beside just writing as many bytes, and beside SMOKE if it is on PATH."""
import shutil

from jobs import job, wells
from measure import PROGRAM, WORK, Command, Cost, cost_of, print_ratio

