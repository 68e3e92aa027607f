"""The stability information of Annex U1.2.1, and the wheelhouse poster."""
