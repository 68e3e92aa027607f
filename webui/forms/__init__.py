"""Why a form is refused, in words for the officer and with the field to blame."""
