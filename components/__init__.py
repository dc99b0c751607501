"""The dashboard. It is installed as `npcp_dashboard`, so imports within it are relative."""
