"""From criteria and limits to an assessment, with all that it leaves out."""
