"""Solids in millimetres, and what lines and planes cut from them. Nothing here knows IFC."""
