"""`python app.py` serves the dashboard; a WSGI server such as gunicorn takes `app:server`."""

from components.serve import main, ready_server

if __name__ == "__main__":
    main()
else:
    server = ready_server()
