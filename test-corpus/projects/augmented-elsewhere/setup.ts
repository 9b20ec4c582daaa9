import "web-auth";
