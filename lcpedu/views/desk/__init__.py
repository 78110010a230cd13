"""The panels of the workbench, which `practice` and `mistakes` use too."""
