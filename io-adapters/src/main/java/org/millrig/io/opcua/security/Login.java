package org.millrig.io.opcua.security;

/** A user's name, and where that user's password is kept. */
public record Login(String user, Password password) {}
